namespace Ricochet.Asymptotics;

/// <summary>
/// Potential flow along the channel into sinks of any strengths and positions. The speed along it is uniform over the
/// inlet and the outlet, so the sinks have mirror images in both. Their images in the roof sum to a coth.
/// </summary>
internal sealed class PotentialChannel
{
    /// <summary>Sinks further along the row than this count only through the flux that they remove.</summary>
    private const int Reach = 32;

    private const int OutletPoints = 8;

    private readonly Filter _filter;
    private readonly int _count;
    private readonly double[] _nearField;
    private readonly double[] _outletField;

    public PotentialChannel(Filter filter)
    {
        (_filter, _count) = (filter, filter.Branches.Count);
        (_nearField, _outletField) = (new double[2 * Reach * _count], new double[OutletPoints * _count]);
        double height = filter.Height;
        for (int i = 0; i < _count; i++)
        {
            // A unit sink at a distance d pulls at (coth(pi d / 2 gamma) - 1) / 2 gamma more than it does from afar.
            double x = Position(i);
            double Pull(int other) =>
                1 / (height * (Math.Exp(Math.PI * Math.Abs(Position(other) - x) / height) - 1));
            for (int k = 0; k < Reach; k++)
            {
                _nearField[2 * (Reach * i + k)] = -Pull(i - k - 1);
                _nearField[2 * (Reach * i + k) + 1] = Pull(i + k + 1);
            }

            for (int k = 0; k < OutletPoints; k++)
            {
                double y = Math.PI * (k + 0.5) / OutletPoints;
                double Across(double distance) =>
                    Math.Sin(y) / (height * (Math.Cosh(Math.PI * distance / height) - Math.Cos(y)));
                _outletField[OutletPoints * i + k] = Across(1 - x) + Across(1 + x);
            }
        }
    }

    /// <summary>The position of a sink in the endless row of the mouths and their images.</summary>
    public double Position(int place)
    {
        int copy = (int)Math.Floor((double)place / _count);
        double x = _filter.Branches[Original(place)].Position;
        return copy + (int.IsEvenInteger(copy) ? x : 1 - x);
    }

    /// <summary>The speed along the floor at each mouth, without that of its own sink.</summary>
    public double[] MouthSpeeds(ReadOnlySpan<double> flux)
    {
        double[] row = new double[_count + 2 * Reach], speeds = new double[_count];
        for (int place = 0; place < row.Length; place++)
        {
            row[place] = flux[Original(place - Reach)];
        }

        double left = 1;
        for (int i = 0; i < _count; i++)
        {
            speeds[i] = (left - flux[i] / 2) / _filter.Height;
            left -= flux[i];
            for (int k = 0; k < Reach; k++)
            {
                speeds[i] += _nearField[2 * (Reach * i + k)] * row[Reach + i - k - 1]
                    + _nearField[2 * (Reach * i + k) + 1] * row[Reach + i + k + 1];
            }
        }

        return speeds;
    }

    /// <summary>The mean of (u^2 + v^2) / 2 over the outlet.</summary>
    public double OutletHead(ReadOnlySpan<double> flux)
    {
        double left = 1, across = 0;
        Span<double> v = stackalloc double[OutletPoints];
        for (int i = 0; i < _count; i++)
        {
            left -= flux[i];
            for (int k = 0; k < OutletPoints; k++)
            {
                v[k] += _outletField[OutletPoints * i + k] * flux[i];
            }
        }

        foreach (double speed in v)
        {
            across += speed * speed / OutletPoints;
        }

        return (Math.Pow(Math.Max(0, left) / _filter.Height, 2) + across) / 2;
    }

    private int Original(int place)
    {
        int inPair = (place % (2 * _count) + 2 * _count) % (2 * _count);
        return inPair < _count ? inPair : 2 * _count - 1 - inPair;
    }
}
