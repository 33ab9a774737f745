using System.CommandLine;
using Ricochet.Model;

namespace Ricochet.Cli;

/// <summary>A command that works on a case: the paper's or that of a file, with --set laid over it.</summary>
internal abstract class CaseCommand : ToolCommand
{
    private readonly Argument<string?> _file = new("CASE")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "A TOML case file, or the JSON of an earlier run [default: the paper's case]",
    };

    protected CaseCommand(string name, string description, string example)
        : base(name, description, example) => Add(_file);

    protected FilterCase ReadCase(Invocation invocation) =>
        CaseReader.From(ReadKeys(invocation), DefaultName(invocation), invocation.Warn);

    protected KeyTable ReadKeys(Invocation invocation) => CaseKeys.Override(
        invocation.Value(_file) is { } path ? CaseFile.Read(path, invocation.Warn) : KeyTable.Empty,
        invocation.Overrides);

    /// <summary>The file's name, or "paper", followed by whatever --set changes.</summary>
    protected string DefaultName(Invocation invocation) => string.Join(", ", [
        Path.GetFileNameWithoutExtension(invocation.Value(_file)) ?? "paper",
        .. invocation.Overrides.Entries.Select(entry => entry.ToString())]);
}
