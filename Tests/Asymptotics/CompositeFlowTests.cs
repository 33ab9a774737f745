using CsCheck;
using MathNet.Numerics;

namespace Ricochet.Tests;

public sealed class CompositeFlowTests
{
    private const string Seed = "0000RicochetA";

    /// <summary>A theory, and a point from a tenth of a spacing to three spacings above its floor.</summary>
    private static readonly Gen<(LeadingOrderTheory Theory, Vec2 Point)> Samples = Gen.Select(
        Gen.Int[10, 200], Gen.Double[0.05, 1], Gen.Double[0.3, 2], Gen.Double[0, 1], Gen.Double[0.1, 3],
        (count, pressure, gamma, x, spacings) =>
            (Theory(new() { BranchCount = count, OutletPressure = pressure, Gamma = gamma }),
                new Vec2(x, spacings / count)));

    [Fact]
    public void It_is_divergence_free_and_irrotational() => Samples.Sample(
        (theory, point) =>
        {
            double epsilon = theory.Filter.Epsilon, step = 1e-5 * epsilon;
            Vec2 Slope(Vec2 move) =>
                (theory.Composite.VelocityAt(point + move) - theory.Composite.VelocityAt(point - move)) / (2 * step);
            Vec2 alongX = Slope(new(step, 0)), alongY = Slope(new(0, step));
            Assert.Equal(0, alongX.X + alongY.Y, 1e-6 / epsilon);
            Assert.Equal(0, alongX.Y - alongY.X, 1e-6 / epsilon);
        },
        seed: Seed, threads: 1);

    [Fact]
    public void It_is_the_published_formula() => Samples.Sample(
        (theory, point) =>
        {
            double q = theory.TotalFlux, epsilon = theory.Filter.Epsilon, gamma = theory.Filter.Height;
            var (sin, cos) = Math.SinCos(Math.PI * (point.X - epsilon / 2) / epsilon);
            double sinh = Math.Sinh(Math.PI * point.Y / epsilon), cosh = Math.Cosh(Math.PI * point.Y / epsilon);
            double denominator = cos * cos * sinh * sinh + sin * sin * cosh * cosh;
            Vec2 found = theory.Composite.VelocityAt(point);
            Assert.Equal((1 - q * point.X) / gamma - q * sin * cos / denominator, found.X, 1e-11);
            Assert.Equal(q * (point.Y / gamma - cosh * sinh / denominator), found.Y, 1e-11);
        },
        seed: Seed, threads: 1);

    [Theory]
    [InlineData(0, 1e-4)]
    [InlineData(12, 0.01)]
    [InlineData(24, 0.015)]
    public void Each_sink_draws_its_branch_flux(int branch, double radius)
    {
        LeadingOrderTheory theory = Theory(new());
        var sink = new Vec2(theory.Filter.Branches[branch].Position, 0);
        double inflow = Integrate.GaussLegendre(
            angle =>
            {
                var outward = new Vec2(Math.Cos(angle), Math.Sin(angle));
                return -radius * theory.Composite.VelocityAt(sink + radius * outward).Dot(outward);
            },
            0, Math.PI, 64);
        Assert.Equal(1 / 75.0, inflow, 1e-12);
    }

    [Theory]
    [InlineData(25)]
    [InlineData(400)]
    [InlineData(10_000)]
    public void Far_above_the_floor_it_is_the_outer_flow_however_small_epsilon_is(int count)
    {
        LeadingOrderTheory theory = Theory(new() { BranchCount = count });
        foreach (IVelocityField field in new[] { theory.Outer, theory.Composite })
        {
            Assert.Equal(0, (field.VelocityAt(new(0.3, 0.25)) - new Vec2(1.8, -1 / 6.0)).Length, 1e-12);
            Assert.Equal(0, (field.VelocityAt(new(0.6, 0.5)) - new Vec2(1.6, 0)).Length, 1e-12);
        }
    }

    [Fact]
    public void It_meets_the_inlet_and_the_solid_floor_as_the_boundary_conditions_ask()
    {
        LeadingOrderTheory theory = Theory(new());
        Assert.Equal(2, theory.Composite.VelocityAt(new(0, 0.003)).X, 1e-14);
        Assert.Equal(0, theory.Composite.VelocityAt(new(0.31, 0)).Y, 1e-14);
        Assert.Equal(-1 / 3.0, theory.Outer.VelocityAt(new(0.31, 0)).Y, 1e-14);
    }

    private static LeadingOrderTheory Theory(FilterParameters parameters) => new(new Filter(parameters));
}
