using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ricochet.Particles;

/// <summary>Position (X, Y) and velocity (U, V), or their rates, for one particle in each vector lane.</summary>
internal readonly record struct Phase(Lanes X, Lanes Y, Lanes U, Lanes V)
{
    /// <summary>The same particle in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Phase Of(Vec2 position, Vec2 velocity) =>
        new(Vector512.Create(position.X), Vector512.Create(position.Y), Vector512.Create(velocity.X),
            Vector512.Create(velocity.Y));

    /// <summary>The first in the lanes where the mask is set, and the second elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Phase Select(Lanes mask, in Phase chosen, in Phase other) => new(
        Vector512.ConditionalSelect(mask, chosen.X, other.X),
        Vector512.ConditionalSelect(mask, chosen.Y, other.Y),
        Vector512.ConditionalSelect(mask, chosen.U, other.U),
        Vector512.ConditionalSelect(mask, chosen.V, other.V));

    /// <summary>This phase after changing at a constant rate for a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Phase Plus(Lanes time, in Phase rate) =>
        new(X + time * rate.X, Y + time * rate.Y, U + time * rate.U, V + time * rate.V);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec2 Position(int lane) => new(X[lane], Y[lane]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec2 Velocity(int lane) => new(U[lane], V[lane]);
}
