namespace Ricochet.Model;

/// <summary>Input that cannot be used. The message is one line: what was given, and what is allowed.</summary>
/// <param name="message">The line to show the user.</param>
public sealed class InputException(string message) : Exception(message)
{
    /// <summary>Throws unless the value is finite and <paramref name="isAllowed"/>.</summary>
    internal static void Require(string key, double value, bool isAllowed, string allowed)
    {
        if (!isAllowed || !double.IsFinite(value))
        {
            throw new InputException(FormattableString.Invariant($"{key} = {value}: must be {allowed}"));
        }
    }

    /// <summary>Throws unless the value lies in the closed range.</summary>
    internal static void RequireRange(string key, double value, double least, double most) =>
        Require(
            key, value, value >= least && value <= most, FormattableString.Invariant($"from {least:G4} to {most:G4}"));
}
