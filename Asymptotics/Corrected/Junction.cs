namespace Ricochet.Asymptotics;

/// <summary>
/// A branch and the flow that reaches its mouth, in units of its width w and the viscosity nu. Fluxes are then Reynolds
/// numbers, and pressures are multiples of (nu / w)^2.
/// </summary>
/// <param name="Suction">The branch Reynolds number q: its flux over nu.</param>
/// <param name="CrossFlow">The cross-flow Reynolds number c: w / nu times the speed along the floor.</param>
/// <param name="Shortfall">How much greater c would be without the wake of the mouths upstream.</param>
/// <param name="Openness">The hole over the distance from mouth to mouth.</param>
internal readonly record struct Junction(
    Branch Branch, double Suction, double CrossFlow, double Shortfall, double Openness)
{
    /// <summary>The pressure at the main outlet.</summary>
    public double OutletPressure { get; init; }

    /// <summary>The rise in pressure from here to the outlet, in potential flow.</summary>
    public double Recovery { get; init; }

    /// <summary>The fall in pressure from here to the outlet, as the wake narrows the channel.</summary>
    public double Blockage { get; init; }

    /// <summary>One Reynolds number for both flows together.</summary>
    public double Strength => Suction + 0.7 * CrossFlow;

    /// <summary>
    /// The size of the stress at the mouth, over the speed there. It grows as the strength once inertia rules, and in
    /// creeping flow falls as 1 / log(1 / strength), like Oseen's drag on a cylinder.
    /// </summary>
    public double Stress => Strength < 1e6 ? 20 / Math.Log(1 + 20 / Strength) : Strength + 10;

    /// <summary>Lubrication's pressure drop over q.</summary>
    public double Resistance { get; init; }

    /// <summary>The kinetic energy of Poiseuille flow at the branch's end, for each unit of its flux.</summary>
    public double ExitHead => 27.0 / 35 * Suction * Suction / (Branch.Taper * Branch.Taper);

    /// <summary>The branch's length in widths.</summary>
    public double Slenderness => Branch.Length / Branch.Width;

    /// <summary>How fast the branch widens along its length.</summary>
    public double Flare => FlareOf(Branch);

    /// <summary>Roughly how fast the whole drop grows with q. It sets steps and weights, and never a result.</summary>
    public double Stiffness => Resistance + 5 + Suction * (1.54 / (Branch.Taper * Branch.Taper) + 0.3);

    public static double FlareOf(Branch branch) => (branch.Taper - 1) * branch.Width / branch.Length;
}
