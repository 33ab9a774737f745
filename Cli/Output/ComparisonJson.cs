using System.Text.Json;
using System.Text.Json.Nodes;
using Ricochet.Comparison;

namespace Ricochet.Cli;

/// <summary>The JSON document of the compare command.</summary>
internal static class ComparisonJson
{
    public static JsonObject Of(
        FilterComparison comparison, IEnumerable<RegionError> errors, ExternalComparison? external)
    {
        JsonObject document = CaseJson.Document(comparison.Case, comparison.Solution)
            .WithFluxes(comparison.Filter, ("leading_order_total_flux", comparison.Total.Theory))
            .WithFluxes(comparison.Filter, ("corrected_total_flux", comparison.Corrected.Total.Theory));
        document["leading_order_gap"] = comparison.Total.RelativeGap;
        document["corrected_gap"] = comparison.Corrected.Total.RelativeGap;
        document["error_budget"] = new JsonObject(comparison.Corrected.Budget().Select(item => KeyValuePair.Create(
            JsonNamingPolicy.SnakeCaseLower.ConvertName(item.Cause?.ToString() ?? "Unexplained"),
            (JsonNode?)item.Flux)));
        document["branch_flux"] = JsonText.Array(comparison.Solution.BranchFlux);
        document["leading_order_branch_flux"] = JsonText.Array(comparison.Theory.BranchFlux);
        document["corrected_branch_flux"] = JsonText.Array(comparison.Corrected.Theory.BranchFlux);
        document["field_errors"] = new JsonArray([.. errors.Select(error => new JsonObject
        {
            ["region"] = error.Region.Name,
            ["field"] = error.Quantity.Symbol,
            ["leading_order"] = Of(error.Error),
        })]);
        document["external_field"] = external is null ? null : new JsonObject
        {
            ["file"] = external.Name,
            ["points"] = external.Samples.Count,
            ["points_outside"] = external.PointsOutside,
            ["rows_left_out"] = external.Field.RowsLeftOut,
            ["columns"] = new JsonObject(external.Field.Columns.Select(column => KeyValuePair.Create(
                column.Symbol,
                (JsonNode?)new JsonObject
                {
                    ["number"] = column.Number,
                    ["heading"] = column.Heading,
                    ["unit"] = column.Unit,
                }))),
            ["scores"] = new JsonArray([.. external.Scores.Select(Of)]),
        };
        return document;
    }

    private static JsonObject Of(ExternalScore score) => new()
    {
        ["region"] = score.Region,
        ["field"] = score.Quantity.Symbol,
        ["points"] = score.Points,
        ["against_solver"] = Of(score.AgainstSolver),
        ["against_theory"] = score.AgainstTheory is { } error ? Of(error) : null,
    };

    private static JsonObject Of(FieldError error) =>
        new() { ["rms"] = error.Rms, ["largest"] = error.Largest, ["solver_uncertainty"] = error.Uncertainty };
}
