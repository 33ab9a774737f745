using Ricochet.Asymptotics;
using Ricochet.Comparison;
using Ricochet.Model;

var filter = new Filter(new FilterParameters { BranchCount = 10, Angle = 30 });
var theory = new LeadingOrderTheory(filter);
var flow = ReferenceSolution.Solve(filter, new SolverSettings { Accuracy = 1e-3 });
Console.WriteLine($"theory: {theory.TotalFlux:F5}");
Console.WriteLine($"solver: {flow.TotalFlux:F5} +/- {flow.TotalFluxUncertainty:F5}");
Console.WriteLine($"velocity at the centre: {flow.VelocityAt(new Vec2(0.5, 0.25))}");
