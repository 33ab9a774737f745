using Ricochet.Comparison;

namespace Ricochet.Cli;

/// <summary>Runs the solver on problems with known answers.</summary>
internal sealed class VerifyCommand : ChecksCommand
{
    public VerifyCommand()
        : base("verify", "Check the solver against exact solutions and published benchmarks.",
            "verify --only \"kovasznay*\"", "verify.html") =>
        Set.Description = "Refused here: these problems have no case keys";

    public override ExitCode Run(Invocation invocation)
    {
        if (invocation.Overrides.Entries is [var change, ..])
        {
            throw change.Error(
                "verify solves fixed problems, which have no keys to set; choose among them with --only");
        }

        CheckRun run =
            Measure(invocation, selection => Verification.Run(selection, invocation.Value(Quick), invocation.Context));
        return Publish(invocation, "Verification of the solver", run);
    }
}
