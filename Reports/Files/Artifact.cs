using System.Text;

namespace Ricochet.Reports;

/// <summary>A file to be written. Reports make these and never touch the disk.</summary>
/// <param name="RelativePath">Its path below the output folder, with forward slashes.</param>
internal sealed record Artifact(string RelativePath, byte[] Content)
{
    /// <summary>A UTF-8 text file without a byte-order mark.</summary>
    public static Artifact Text(string relativePath, string text) => new(relativePath, Encoding.UTF8.GetBytes(text));
}
