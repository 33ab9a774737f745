using System.Text;

namespace Ricochet.Reports;

/// <summary>Writes a file so that it is whole or unchanged, whenever the run stops or the disk fills.</summary>
internal static class AtomicFile
{
    public static void Write(string path, string text, bool replace) =>
        Write(path, Encoding.UTF8.GetBytes(text), replace);

    /// <param name="path">The file; its folder is made if need be.</param>
    /// <param name="replace">True only if the caller knows that any file there is the tool's own.</param>
    public static void Write(string path, ReadOnlySpan<byte> content, bool replace)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string draft = Path.Combine(folder, $".ricochet-{Path.GetRandomFileName()}.tmp");
        try
        {
            Directory.CreateDirectory(folder);
            using (FileStream file = new(draft, FileMode.CreateNew))
            {
                file.Write(content);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, path, replace);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }

            throw Failure(path, error);
        }
    }

    /// <summary>The system's complaint, after the name of the file that the user asked for.</summary>
    public static InputException Failure(string path, Exception error) => new(
        $"{path}: cannot be written, and earlier results are unchanged: {error.Message}");
}
