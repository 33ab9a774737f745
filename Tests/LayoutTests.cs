using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Ricochet.Tests;

/// <summary>Holds the source to the layout in docs/architecture.md, by what its compiled code refers to.</summary>
public class LayoutTests
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Static
        | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly string[] TopDown =
    [
        "Cli", "Reports", "Studies", "Comparison", "Reference", "Particles", "Solver", "Asymptotics", "Meshes", "Input",
        "Model",
    ];

    private static readonly Dictionary<short, OperandType> Operands = typeof(OpCodes).GetFields()
        .Select(field => (OpCode)field.GetValue(null)).ToDictionary(code => code.Value, code => code.OperandType);

    public static TheoryData<string> Projects => [.. TopDown];

    public static string Checkout() => Directory.GetParent(ThisFile()).Parent.FullName;

    [Theory]
    [MemberData(nameof(Projects))]
    public void References_point_down(string project) => Assert.Empty(
        AssemblyOf(project).GetReferencedAssemblies().Select(name => name.Name.Split('.')[^1])
            .Intersect(TopDown[..Array.IndexOf(TopDown, project)]));

    [Theory]
    [InlineData("Solver", "Ricochet.Asymptotics")]
    [InlineData("Reference", "Ricochet.Asymptotics")]
    [InlineData("Asymptotics", "Ricochet.Meshes")]
    public void The_solver_and_the_theories_never_see_each_other(string project, string other) =>
        Assert.DoesNotContain(other, AssemblyOf(project).GetReferencedAssemblies().Select(name => name.Name));

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folders_of_a_project_depend_on_each_other(string project)
    {
        Assembly assembly = AssemblyOf(project);
        var folders = (
            from file in Sources(project)
            from type in Regex.Matches(
                File.ReadAllText(file),
                @"^(?:public|internal) (?:[a-z]+ )+(?<!delegate )([A-Z]\w*)", RegexOptions.Multiline)
            select (type.Groups[1].Value, Path.GetDirectoryName(file))).ToDictionary();
        string FolderOf(Type type) => type.IsNested ? FolderOf(type.DeclaringType)
            : type.Assembly == assembly ? folders.GetValueOrDefault(type.Name.Split('`')[0])
            : null;
        var uses = (
            from user in assembly.GetTypes()
            from used in UsedBy(user).SelectMany(Parts)
            where FolderOf(user) is not null && FolderOf(used) is not null && FolderOf(user) != FolderOf(used)
            select (From: FolderOf(user), To: FolderOf(used), Why: $"{user} uses {used}"))
            .DistinctBy(use => (use.From, use.To)).ToList();
        Assert.True(uses.Count > 0 || folders.Values.Distinct().Count() == 1);

        // What is left when folders that use nothing, or that nothing uses, are taken away lies on a cycle.
        while (uses.Where(use => !uses.Any(next => next.From == use.To) || !uses.Any(last => last.To == use.From))
            .ToArray() is [_, ..] loose)
        {
            uses = [.. uses.Except(loose)];
        }

        Assert.True(uses is [], string.Join('\n', uses.Select(use => use.Why)));
    }

    [Fact]
    public void The_tool_is_a_thin_shell() =>
        Assert.InRange(Sources("Cli").Sum(file => File.ReadLines(file).Count()), 1, 2000);

    private static string ThisFile([CallerFilePath] string path = "") => path;

    private static Assembly AssemblyOf(string project) =>
        Assembly.Load(project == "Cli" ? "ricochet" : $"Ricochet.{project}");

    private static IEnumerable<string> Sources(string project) =>
        Directory.EnumerateFiles(Path.Combine(Checkout(), project), "*.cs", SearchOption.AllDirectories)
            .Where(file => !Regex.IsMatch(file, @"[/\\]obj[/\\]"));

    private static IEnumerable<Type> Parts(Type type) =>
        type is null || type.IsGenericParameter ? []
        : type.HasElementType ? Parts(type.GetElementType())
        : type.GenericTypeArguments.SelectMany(Parts).Append(type);

    private static IEnumerable<Type> UsedBy(Type type) =>
    [
        type.BaseType,
        .. type.GetFields(Declared).Select(field => field.FieldType),
        .. type.GetMethods(Declared).Select(method => method.ReturnType),
        .. type.GetMembers(Declared).OfType<MethodBase>().SelectMany(method =>
            method.GetParameters().Select(parameter => parameter.ParameterType).Concat(InBodyOf(method))),
    ];

    private static IEnumerable<Type> InBodyOf(MethodBase method)
    {
        byte[] code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (int at = 0; at < code.Length;)
        {
            OperandType operand = Operands[code[at++] == 0xFE ? (short)(0xFE00 | code[at++]) : code[at - 1]];
            if (operand is OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineType)
            {
                MemberInfo member = method.Module.ResolveMember(BitConverter.ToInt32(code, at),
                    method.DeclaringType.GetGenericArguments(),
                    method.IsGenericMethod ? method.GetGenericArguments() : null);
                yield return member as Type ?? member.DeclaringType;
            }

            at += operand switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + 4 * BitConverter.ToInt32(code, at),
                _ => 4,
            };
        }
    }
}
