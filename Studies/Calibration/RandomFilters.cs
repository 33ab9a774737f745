namespace Ricochet.Studies;

/// <summary>
/// The two seeded samples of slip-wall filters: one to fit the corrected theory and one to judge it. Neither depends on
/// the fitted numbers, so a new fit leaves both as they are.
/// </summary>
internal sealed class RandomFilters(int seed)
{
    private readonly Random _random = new(seed);

    /// <summary>
    /// Short branches, in which the mouth matters most, somewhat beyond the judged range on every side. Most channels
    /// have four that all differ, so that each mouth is a new measurement. One in eight is long, to grow a wake.
    /// </summary>
    public IEnumerable<Filter> ForFitting(int count) => Draw(count, index =>
    {
        bool isLong = index % 8 == 0, isTapered = index % 3 == 1;
        int branches = isLong ? (int)LogUniform(6, 80) : 4;
        double flux = 0.015 + 0.55 * Skewed(1.6), gamma = LogUniform(isLong ? 0.25 : 0.35, 1);
        double suction = isLong
            ? LogUniform(60, 12_000) * flux / branches
            : FittedRange.MostSuction * Math.Exp(-6 * Skewed(1.7));
        double reynolds = suction * branches / flux;
        double width = Uniform(0.015, 0.22) / branches, slenderness = 5 * Math.Pow(5, Skewed(2));
        double angle = Uniform(-68, 68), taper = isTapered ? LogUniform(0.6, 1.7) : 1, scatter = isLong ? 0.1 : 1;
        Branch[] table = [.. Enumerable.Range(0, branches).Select(i =>
        {
            double own = width * Math.Pow(LogUniform(0.8, 1.25), scatter);
            return new Branch(
                (i + 0.5) / branches,
                own,
                own * slenderness * Math.Pow(LogUniform(0.85, 1.2), scatter),
                Math.Clamp(angle + scatter * Uniform(-20, 20), -Branch.SteepestAngle, Branch.SteepestAngle),
                isTapered && !isLong ? LogUniform(0.6, 1.7) : taper);
        })];
        bool isInRange = reynolds is >= FittedRange.LeastReynolds and <= 12_000
            && suction <= FittedRange.MostSuction
            && reynolds * width / gamma <= FittedRange.MostCrossFlow
            && table.All(branch => branch.Hole * branches <= FittedRange.MostOpenness
                && suction * Junction.FlareOf(branch) <= FittedRange.MostFlaring);
        return isInRange ? Diverting(flux, new() { Reynolds = reynolds, Gamma = gamma, BranchTable = table }) : null;
    });

    /// <summary>Even rows over the theory's whole range. One in three has another height and a taper.</summary>
    public IEnumerable<Filter> ForJudging(int count) => Draw(count, index =>
    {
        int branches = (int)LogUniform(5, 201);
        double reynolds = LogUniform(100, 10_000), delta = Uniform(0.03, 0.2), flux = Uniform(0.02, 0.5);
        int angle = (int)Math.Round(Uniform(-60, 60));
        Keep keep = index % 2 == 0 ? Keep.Width : Keep.Hole;
        double width = delta / branches * (keep == Keep.Hole ? Math.Cos(double.DegreesToRadians(angle)) : 1);
        var parameters = new FilterParameters
        {
            BranchCount = branches,
            Reynolds = Rounded(reynolds),
            Delta = Rounded(delta),
            Lambda = Rounded(LogUniform(5.05, 60) * width),
            Angle = angle,
            Keep = keep,
            Gamma = index % 3 == 2 ? Rounded(LogUniform(0.3, 1)) : 0.5,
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

    /// <summary>The filter at an outlet pressure that diverts roughly that flux; null if its branches clash.</summary>
    private static Filter? Diverting(double flux, FilterParameters parameters)
    {
        try
        {
            var filter = new Filter(parameters);
            double each = flux * filter.Epsilon;
            double drop = filter.Outlines.Average(
                branch => each * branch.Resistance / filter.Reynolds + Math.Pow(each / branch.End.Width, 2));
            double recovery = flux * (1 - flux / 2) / (filter.Height * filter.Height);
            double pressure = (drop + recovery / 2) * filter.Epsilon * filter.Epsilon;
            return new Filter(parameters with { OutletPressure = Rounded(pressure) });
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>To three figures, so that a case can be typed from its row in a table.</summary>
    private static double Rounded(double value) =>
        Math.Round(value, Math.Clamp(2 - (int)Math.Floor(Math.Log10(value)), 0, 15));

    private double Uniform(double least, double most) => least + (most - least) * _random.NextDouble();

    private double LogUniform(double least, double most) => Math.Exp(Uniform(Math.Log(least), Math.Log(most)));

    /// <summary>From 0 to 1, and the more often near 0 the higher the power.</summary>
    private double Skewed(double power) => Math.Pow(Uniform(0, 1), power);
}
