namespace Ricochet.Cli;

/// <summary>Runs the solver on problems with known answers.</summary>
internal sealed class VerifyCommand : ChecksCommand
{
    public VerifyCommand()
        : base("verify", "Check the solver against exact solutions and published benchmarks.",
            "--only \"kovasznay*\"", null) =>
        Set.Description = "Refused here: these problems have no case keys";

    public override ExitCode Run(Invocation invocation) => invocation.Overrides.Entries is [var change, ..]
        ? throw change.Error("verify solves fixed problems, which have no keys to set; choose among them with --only")
        : Publish(invocation, "verify.html", "Verification of the solver",
            chosen => chosen.RequireAmong(Verification.Run(chosen, invocation.Value(Quick), invocation.Context)));
}
