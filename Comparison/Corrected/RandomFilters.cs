using Ricochet.Asymptotics;
using Ricochet.Model;

namespace Ricochet.Comparison;

/// <summary>
/// The two seeded samples of slip-wall filters: one to fit the corrected theory and one to judge it. Neither depends on
/// the fitted numbers, so a new fit leaves both as they are.
/// </summary>
internal sealed class RandomFilters(int seed)
{
    private readonly Random _random = new(seed);

    /// <summary>
    /// Short channels whose branches all differ, so that each mouth is a new measurement, and a few long ones, in which
    /// the wake has room to grow. They reach somewhat beyond the judged range on every side.
    /// </summary>
    public IEnumerable<Filter> ForFitting(int count) => Draw(count, index =>
    {
        bool isLong = index % 10 == 0, isTapered = index % 4 == 1;
        int branches = isLong ? (int)LogUniform(8, 48) : 4;
        double flux = 0.015 + 0.55 * Math.Pow(Uniform(0, 1), 1.6), gamma = LogUniform(0.35, 0.8);
        double reynolds = (isLong ? 40 : 180) * Math.Exp(-6 * Math.Pow(Uniform(0, 1), 1.5)) * branches / flux;
        double width = Uniform(0.03, 0.22) / branches, angle = Uniform(-68, 68), slenderness = 5 * Skewed(4);
        double scatter = isLong ? 0.2 : 1;
        Branch[] table = [.. Enumerable.Range(0, branches).Select(i =>
        {
            double own = width * Math.Pow(LogUniform(0.8, 1.25), scatter);
            return new Branch(
                (i + 0.5) / branches,
                own,
                own * slenderness * Math.Pow(LogUniform(0.85, 1.2), scatter),
                Math.Clamp(angle + scatter * Uniform(-20, 20), -Filter.SteepestAngle, Filter.SteepestAngle),
                isTapered ? LogUniform(0.6, 1.7) : 1);
        })];
        bool isInRange = reynolds is > 50 and < 12_000 && width * reynolds / gamma < 260
            && table.All(branch => branch.Hole * branches < FittedRange.MostOpenness
                && reynolds * flux / branches * (branch.Taper - 1) / slenderness < FittedRange.MostFlaring);
        return isInRange ? Diverting(flux, new() { Reynolds = reynolds, Gamma = gamma, BranchTable = table }) : null;
    });

    /// <summary>Even rows over the range that the theory is meant for. One in three has another height and a taper.</summary>
    public IEnumerable<Filter> ForJudging(int count) => Draw(count, index =>
    {
        int branches = (int)LogUniform(5, 201);
        double reynolds = LogUniform(100, 10_000), delta = Uniform(0.03, 0.2), flux = Uniform(0.05, 0.5);
        var parameters = new FilterParameters
        {
            BranchCount = branches,
            Reynolds = Rounded(reynolds),
            Delta = Rounded(delta),
            Lambda = Rounded(LogUniform(5.05, 60) * delta / branches),
            Angle = Math.Round(Uniform(-60, 60)),
            Gamma = index % 3 == 2 ? Rounded(LogUniform(0.35, 0.8)) : 0.5,
            Taper = index % 3 == 2 ? Rounded(LogUniform(0.7, 1.5)) : 1,
        };
        return reynolds * flux / branches <= 150 ? Diverting(flux, parameters) : null;
    });

    private static IEnumerable<Filter> Draw(int count, Func<int, Filter?> attempt)
    {
        for (int index = 0; index < count;)
        {
            if (attempt(index) is { } filter)
            {
                index++;
                yield return filter;
            }
        }
    }

    /// <summary>
    /// The filter at an outlet pressure that diverts roughly that flux. It is null if the branches do not fit, or if the
    /// pressure recovers by so much along the channel that the first of them might run dry.
    /// </summary>
    private static Filter? Diverting(double flux, FilterParameters parameters)
    {
        try
        {
            var filter = new Filter(parameters);
            double each = flux * filter.Epsilon;
            double drop = filter.Branches.Average(branch =>
                each * Lubrication.Resistance(branch) / filter.Reynolds + Math.Pow(each / (branch.Width * branch.Taper), 2));
            double recovery = flux * (1 - flux / 2) / (filter.Height * filter.Height);
            double pressure = Rounded((drop + recovery / 2) * filter.Epsilon * filter.Epsilon);
            return recovery < 1.5 * drop ? new Filter(parameters with { OutletPressure = pressure }) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>To three figures, so that a case can be typed from its row in a table.</summary>
    private static double Rounded(double value) => Math.Round(value, Math.Clamp(2 - (int)Math.Floor(Math.Log10(value)), 0, 15));

    private double Uniform(double least, double most) => least + (most - least) * _random.NextDouble();

    private double LogUniform(double least, double most) => Math.Exp(Uniform(Math.Log(least), Math.Log(most)));

    /// <summary>From 1 to the given value, and mostly near 1.</summary>
    private double Skewed(double most) => Math.Pow(most, Math.Pow(Uniform(0, 1), 2));
}
