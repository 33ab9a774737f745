namespace Ricochet.Asymptotics;

/// <summary>The ways in which pressure is spent that the leading-order theory leaves out.</summary>
internal enum Cause
{
    /// <summary>Viscous loss as the flow converges on a mouth, as if the branch were a little longer.</summary>
    EndCorrection,

    /// <summary>The kinetic energy that leaves by a branch's end, and the loss while its profile develops.</summary>
    Inertia,

    /// <summary>The channel's flow across a mouth, and the pull of the mouths on either side.</summary>
    CrossFlow,

    /// <summary>The stream slows as it is drawn off, so the pressure at a mouth is below the outlet's.</summary>
    Recovery,

    /// <summary>The layer of slow fluid that the mouths leave on the floor.</summary>
    Wake,
}
