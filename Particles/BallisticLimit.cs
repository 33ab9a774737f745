namespace Ricochet.Particles;

/// <summary>
/// Particles of infinite Stokes number in a theory's flow. Each keeps its inlet velocity, so it meets the floor once,
/// at an intercept that grows with its release height. While Q is below 1 it is too shallow to come down again.
/// </summary>
internal sealed class BallisticLimit(Filter filter, IVelocityField flow)
{
    /// <summary>Each hole takes the band of release heights that land between its edges.</summary>
    public double LostFraction => filter.Outlines.Sum(outline =>
        HeightLandingAt(outline.Mouth.Downstream.X) - HeightLandingAt(outline.Mouth.Upstream.X)) / filter.Height;

    /// <summary>Where the line from a release height meets the floor: -y u / v, or infinity if it rises.</summary>
    public double Intercept(double height)
    {
        Vec2 velocity = flow.VelocityAt(new Vec2(0, height));
        return velocity.Y < 0 ? -height * velocity.X / velocity.Y : double.PositiveInfinity;
    }

    /// <summary>The release height whose intercept is <paramref name="x"/>, or 0 if all land beyond it.</summary>
    public double HeightLandingAt(double x)
    {
        const int Halvings = 40;
        double low = 0, high = filter.Height;
        for (int i = 0; i < Halvings; i++)
        {
            double middle = (low + high) / 2;
            (low, high) = Intercept(middle) < x ? (middle, high) : (low, middle);
        }

        return low;
    }
}
