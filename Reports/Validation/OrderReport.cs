namespace Ricochet.Reports;

/// <summary>The figure and the table of a study of order against an exact solution.</summary>
internal static class OrderReport
{
    public static Section Section(OrderStudy study) =>
        new("Order of accuracy", [ErrorFigure(study), OrderTable(study)]) { Folder = "order" };

    private static Figure ErrorFigure(OrderStudy study)
    {
        var plot = new Plot(Axis.Log(study.Step), Axis.Log("root-mean-square error"));
        foreach (ErrorHistory history in study.Histories)
        {
            plot =
                plot.LinePoints(history.Quantity, history.Errors.Select(error => new Vec2(error.Spacing, error.Value)));
        }

        var slopes = study.Histories.Select(history => history.Errors.Select(error => new Vec2(
            error.Spacing,
            0.5 * history.Errors[0].Value * Math.Pow(error.Spacing / history.Errors[0].Spacing, history.Order))));
        return new("errors",
            $"The error against the exact solution as the {study.Step} falls. The dotted lines have the orders that "
            + $"are claimed: {string.Join(", ", study.Histories.Select(one => $"{one.Order} in {one.Quantity}"))}.",
            plot.With(Curve.Joining("claimed order", slopes, Pen.Guide)));
    }

    private static Table OrderTable(OrderStudy study) => Table.Of(
        "orders", "Root-mean-square errors, and their orders from the row above.",
        Enumerable.Range(0, study.Histories[0].Errors.Count),
        [
            (study.Step, row => Cell.Number(study.Histories[0].Errors[row].Spacing, "G3")),
            .. study.Histories.SelectMany(history => new (string, Func<int, Cell>)[]
            {
                (history.Quantity, row => Cell.Number(history.Errors[row].Value, "0.00e0")),
                ($"{history.Quantity} order",
                    row => row == 0 ? "" : Cell.Number(history.Orders.ElementAt(row - 1), "F2")),
            }),
        ]);
}
