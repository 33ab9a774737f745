namespace Ricochet.Particles;

/// <summary>What became of a particle.</summary>
internal enum Fate : byte
{
    /// <summary>It was still in the filter when its time ran out.</summary>
    Remaining,

    /// <summary>It left by the main outlet.</summary>
    Passed,

    /// <summary>It went down a branch.</summary>
    Lost,

    /// <summary>It bounced back out of the inlet.</summary>
    Returned,

    /// <summary>The water holds it against a wall: on a mouth or a lip, or in a throat.</summary>
    Caught,
}
