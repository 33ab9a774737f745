namespace Ricochet.Benchmarks;

/// <summary>A scratch folder, and the tool as a user has it: installed from its package.</summary>
internal sealed class Track : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("ricochet-race");
    private readonly string _tool;

    public Track(string? installedTool)
    {
        if (installedTool is null)
        {
            Console.Error.WriteLine("packing and installing the tool");
            Lap.Of("dotnet", "pack", "Cli", "-c", "Release", "-o", PathOf("packages"), "--disable-build-servers");
            Lap.Of(
                "dotnet", "tool", "install", "ricochet", "--tool-path", PathOf("tool"), "--source", PathOf("packages"));
        }

        _tool = installedTool ?? PathOf("tool/ricochet");
    }

    public static string Peer(string name) => Path.Combine(AppContext.BaseDirectory, "Peers", name);

    public string PathOf(string name) => Path.Combine(_folder.FullName, name);

    public Lap Ricochet(params string[] arguments) =>
        Lap.Of(_tool, [.. arguments, "--json", "--out", PathOf("results")]);

    public void Dispose() => _folder.Delete(recursive: true);
}
