using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using Ricochet.Model;

namespace Ricochet.Cli;

/// <summary>Writes a commented case file. The file is then the user's, so it is never replaced.</summary>
internal sealed class InitCommand : ToolCommand
{
    private readonly Argument<string?> _file = new("FILE")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "The file to write [default: case.toml]",
    };

    public InitCommand()
        : base("init", "Write a commented starter case.", "init my-filter.toml --set angle=30")
    {
        Add(_file);
        Out.Description = "The folder to write it in [default: the current one]";
    }

    public override ExitCode Run(Invocation invocation)
    {
        string path = Path.Combine(
            invocation.Value(Out) ?? "", invocation.Value(_file) is { Length: > 0 } name ? name : "case.toml");
        if (Path.EndsInDirectorySeparator(path) || Path.Exists(path))
        {
            throw new InputException(
                $"{path}: {(File.Exists(path) ? "exists already" : "is a folder")}; name another file");
        }

        string text = Starter(invocation.Overrides, Path.GetDirectoryName(Path.GetFullPath(path))!);
        AtomicFile.Write(path, Encoding.UTF8.GetBytes(text), replace: false);
        invocation.Print($"Wrote {path}. Edit it, then run: ricochet compare \"{path}\"");
        invocation.PrintJson(new JsonObject { ["file"] = path });
        return ExitCode.Done;
    }

    /// <summary>
    /// The template, with each change on its key's own line and the keys that it displaces commented out.
    /// </summary>
    private static string Starter(KeyTable changes, string folder)
    {
        using StreamReader resource = new(typeof(InitCommand).Assembly.GetManifestResourceStream("starter.toml")!);
        string template = resource.ReadToEnd();
        KeyTable keys = CaseKeys.Override(TomlFile.Parse(template, "the starter case"), changes);
        CaseReader.From(keys, "starter");
        return string.Join('\n', template.Split('\n').Select(line =>
        {
            string key = line.TrimStart('#', ' ').Split(" = ")[0];
            if ((changes[key] ?? (key == "branches" ? changes["epsilon"] : null)) is not { } change)
            {
                return keys[key] is null && line is [not '#', ..] ? "# " + line : line;
            }

            int comment = line.IndexOf('#', 1);
            string setting = $"{change.Key} = {Literal(change, folder)}";
            return comment < 0 ? setting : $"{setting,-24} {line[comment..]}";
        }));
    }

    private static string Literal(Entry change, string folder)
    {
        if (!CaseKeys.Words.Contains(change.Key))
        {
            return FormattableString.Invariant($"{change.Number()}");
        }

        string text = change.Key == "branch_table" ? Path.GetRelativePath(folder, change.FilePath()) : change.Text();
        return TomlFile.Quote(text);
    }
}
