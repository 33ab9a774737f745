// Reads a case, solves it, compares it with the theories, sweeps it and writes the reports.
// It needs the package Ricochet.Reports, and a case file as its argument.
using Ricochet.Comparison;
using Ricochet.Input;
using Ricochet.Model;
using Ricochet.Reports;
using Ricochet.Studies;

var results = new ResultsFolder("results");

FilterCase device = CaseFile.Read(args[0], "angle=30");
var flow = ReferenceSolution.Solve(device.Filter, device.Settings);
Console.WriteLine($"solver: {flow.TotalFlux:F5} +/- {flow.TotalFluxUncertainty:F5}");
Console.WriteLine($"velocity at (0.5, 0.25): {flow.VelocityAt(new Vec2(0.5, 0.25))}");

var comparison = new FilterComparison(device, flow);
Console.WriteLine($"the theory is {comparison.LeadingOrderGap:P1} high; see {results.Write(comparison)}");

Sweep sweep = Sweep.Run(args[0], ["angle=0,30,60"]);
foreach (SweepRow row in sweep.Rows)
{
    Console.WriteLine($"at {row.Values[0]} degrees: {row.TotalFlux:F5} {row.Reason}");
}

Console.WriteLine($"see {results.Write(sweep)}");
