using SkiaSharp;

namespace Ricochet.Tests;

public sealed class FigureFontTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void A_font_in_a_folder_of_the_users_is_found_among_other_files()
    {
        string folder = Path.GetDirectoryName(_sandbox.Write("broken.ttf", "not a font"));
        string[] folders = [_sandbox.PathOf("absent"), folder];
        Assert.Null(FigureFont.Best(FigureFont.In(folders)));

        // On a machine with no font there is none to copy, and none to find.
        if (FigureFont.Installed is { } installed)
        {
            using var font = SKData.Create(installed.OpenStream());
            File.WriteAllBytes(Path.Combine(folder, "copy.ttf"), font.ToArray());
        }

        Assert.Equal(FigureFont.Installed?.FamilyName, FigureFont.Best(FigureFont.In(folders))?.FamilyName);
    }
}
