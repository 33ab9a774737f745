using System.CommandLine;

namespace Ricochet.Cli;

/// <summary>
/// A command, with the options that all of them take. Every command is constructed at every start, so a constructor
/// only declares options.
/// </summary>
internal abstract class ToolCommand : Command
{
    /// <param name="name">What the user types.</param>
    /// <param name="description">One sentence for --help.</param>
    /// <param name="example">A command line for --help, without the leading "ricochet".</param>
    protected ToolCommand(string name, string description, string example)
        : base(name, description)
    {
        Example = example;
        Add(Out);
        Add(Set);
        Add(Json);
    }

    public string Example { get; }

    public Option<string> Out { get; } = new("--out")
    {
        HelpName = "DIR",
        Description = "The folder for results [default: results]",
    };

    public Option<string[]> Set { get; } = new("--set")
    {
        HelpName = "KEY=VALUE",
        Description = "Override a case key; repeatable",
    };

    public Option<bool> Json { get; } = new("--json") { Description = "Print one JSON document instead of tables" };

    /// <summary>Does the work. Bad input, a failure to converge and an interruption are thrown.</summary>
    public abstract ExitCode Run(Invocation invocation);
}
