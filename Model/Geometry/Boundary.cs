namespace Ricochet.Model;

internal enum BoundaryKind
{
    Inlet,
    Outlet,
    Floor,
    Roof,
    Wall,
    BranchEnd,
}

/// <summary>The label of a part of the boundary. What holds there is for the flow problem to say.</summary>
/// <param name="Index">Tells parts of one kind apart: the branch, counted from zero at the inlet.</param>
internal sealed record Boundary(BoundaryKind Kind, int Index = 0)
{
    public static Boundary Inlet { get; } = new(BoundaryKind.Inlet);

    public static Boundary Outlet { get; } = new(BoundaryKind.Outlet);

    public static Boundary Floor { get; } = new(BoundaryKind.Floor);

    public static Boundary Roof { get; } = new(BoundaryKind.Roof);

    public static Boundary Wall { get; } = new(BoundaryKind.Wall);
}
