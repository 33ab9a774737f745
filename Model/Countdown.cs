using System.Text.RegularExpressions;

namespace Ricochet.Model;

/// <summary>Foretells when some work will end, from the pace of what is done. Safe on several threads.</summary>
/// <param name="seconds">A clock.</param>
internal sealed partial class Countdown(double total, Func<double> seconds)
{
    /// <summary>Work that is over in fewer seconds than this needs no forecast.</summary>
    private const double Brief = 2;

    private readonly Lock _gate = new();
    private readonly double _start = seconds();
    private double _done, _spent;

    /// <summary>All the work that is known of, in any unit.</summary>
    public double Total { get; set; } = total;

    public void Add(double work)
    {
        lock (_gate)
        {
            (_done, _spent) = work > 0 ? (_done + work, seconds() - _start) : (_done, _spent);
        }
    }

    /// <summary>Starts a line of progress with the time left, in place of that for any part of the work.</summary>
    public string Before(string line)
    {
        lock (_gate)
        {
            double whole = _spent * Total / _done, left = whole - (seconds() - _start);
            return !(whole > Brief && left > 0 && double.IsFinite(left)) ? line
                : Invariant($"about {(left < 100 ? $"{Math.Ceiling(left)} s" : $"{Math.Round(left / 60)} min")} left: ")
                    + Forecast().Replace(line, "");
        }
    }

    [GeneratedRegex(@"about \d+ (s|min) left: ")]
    private static partial Regex Forecast();
}
