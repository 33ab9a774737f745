namespace Ricochet.Model;

/// <summary>The SI quantities that turn the paper's dimensionless units into those of a real device.</summary>
/// <param name="Length">The main channel's length, in m.</param>
/// <param name="FlowRate">The inlet flow rate per unit depth, in m^2/s.</param>
/// <param name="Density">The fluid's density, in kg/m^3.</param>
public sealed record DeviceScales(double Length, double FlowRate, double Density)
{
    /// <summary>The channel's extent out of the plane, in m, if it is known. The flow does not depend on it.</summary>
    public double? Depth { get; init; }

    /// <summary>The dead-end filter's area, in m^2; null for the outlet's.</summary>
    internal double? DeadEndArea { get; init; }

    /// <summary>The particles in the water that comes in, in mg/l.</summary>
    internal double? Load { get; init; }

    /// <summary>The specific resistance of their cake, in m/kg.</summary>
    internal double? CakeResistance { get; init; }

    /// <summary>The inlet's total pressure at which life ends, in Pa.</summary>
    internal double? PressureLimit { get; init; }

    /// <summary>The share kept by mass at which it ends.</summary>
    internal double? LeastKept { get; init; }

    /// <summary>The whole inflow; for a metre of depth, if the depth is not known.</summary>
    internal double LitresAMinute => 60_000 * FlowRate * (Depth ?? 1);

    /// <summary>The unit of velocity, in m/s.</summary>
    public double Speed => FlowRate / Length;

    /// <summary>The unit of pressure, rho U^2 / epsilon^2, in Pa.</summary>
    public double Pressure(double epsilon) => Density * Speed * Speed / (epsilon * epsilon);
}
