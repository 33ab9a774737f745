using System.CommandLine;
using System.Text.Json.Nodes;
using Ricochet.Model;
using Ricochet.Reports;

namespace Ricochet.Cli;

/// <summary>One run of a command: what the user asked for, and where the answers go.</summary>
internal sealed class Invocation(
    ToolCommand command, ParseResult parsed, Terminal terminal, CancellationToken cancellation)
{
    public bool WantsJson { get; } = parsed.GetValue(command.Json);

    public OutputFolder Output { get; } = new(parsed.GetValue(command.Out) switch
    {
        null => "results",
        "" => throw new InputException("--out: must name a folder"),
        var folder => folder,
    }, terminal.Warn);

    /// <summary>
    /// The --set options. Of two with the same key the later holds, so a script can append to a command.
    /// </summary>
    public KeyTable Overrides { get; } = new((parsed.GetValue(command.Set) ?? [])
        .Select(argument => Entry.FromOption("--set", argument)).GroupBy(entry => entry.Key, (_, same) => same.Last()));

    /// <summary>Carries progress to standard error, and Ctrl+C to the work.</summary>
    public RunContext Context { get; } = new(terminal.Progress, cancellation);

    /// <summary>The command line after the command's name.</summary>
    public IEnumerable<string> Arguments => parsed.Tokens.Skip(1).Select(token => token.Value);

    public T? Value<T>(Option<T> option) => parsed.GetValue(option);

    public T? Value<T>(Argument<T> argument) => parsed.GetValue(argument);

    /// <summary>
    /// An option's value, to be read as a number or a word with the same rules and messages as a key's.
    /// </summary>
    public Entry? EntryOf(Option<string> option) =>
        Value(option) is { } text ? new Entry(option.Name, text, command.Name) : null;

    /// <summary>Every warning so far, for the JSON document.</summary>
    public List<string> Warnings { get; } = [];

    public void Warn(string message)
    {
        if (!Warnings.Contains(message))
        {
            Warnings.Add(message);
            terminal.Warn(message);
        }
    }

    public void Warn(IEnumerable<string> messages) => messages.ToList().ForEach(Warn);

    /// <summary>Draws a report, writes it to the output folder with any other files, and says where it is.</summary>
    public void Publish(Report report, params IEnumerable<Artifact> others) => PublishAs("report.html", report, others);

    /// <summary>The same under another name, for a page that should not replace the folder's report.html.</summary>
    public void PublishAs(string page, Report report, params IEnumerable<Artifact> others)
    {
        var (files, warnings) = report.Render(Context);
        Warn(warnings);
        Output.Write([.. others, .. files.SkipLast(1), files[^1] with { RelativePath = page }]);
        Print($"Report: {Output.PathOf(page)}");
    }

    /// <summary>A table for people; nothing under --json.</summary>
    public void Print(Table table)
    {
        if (!WantsJson)
        {
            terminal.Print(TextTable.Of(table, terminal));
        }
    }

    /// <summary>A line for people; nothing under --json.</summary>
    public void Print(string line = "")
    {
        if (!WantsJson)
        {
            terminal.Print(Escape.Line(line) + "\n");
        }
    }

    /// <summary>The command's one JSON document; nothing without --json.</summary>
    public void PrintJson(JsonNode document)
    {
        if (WantsJson)
        {
            terminal.Print(JsonText.Of(document));
        }
    }
}
