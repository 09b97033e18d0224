using Lotka.Data;
using Lotka.Fitting;
using Lotka.Planning;

namespace Lotka.Storage;

/// <summary>A file of a fit's folder that the fit is made from.</summary>
internal sealed record StoredInput(string Name, string Text);

/// <summary>The files from which a fit can be repeated or resumed.</summary>
internal static class StoredInputs
{
    /// <summary>The weather and other columns, if the fit uses any.</summary>
    public const string ColumnsFile = "columns.csv";

    public static IReadOnlyList<string> Names =>
        [FitFolder.Settings, FitFolder.ModelFile, FitFolder.DataFile, ColumnsFile];

    public static IReadOnlyList<StoredInput> Of(FitPlan plan, string folder) =>
        Of(plan.Series, plan.Asked, folder, plan.Settings);

    /// <inheritdoc cref="FitInput.Text"/>
    public static IReadOnlyList<StoredInput> Of(CaseSeries series, FitSettings asked, string folder,
        FitSettings? used = null) =>
    [
        new(FitFolder.Settings, FitInput.Text(series, asked, folder, used)),
        new(FitFolder.ModelFile, asked.Model!.Text),
        new(FitFolder.DataFile, TidyCsv.Of(series)),
        .. series.Columns is StoredColumns { Names.Count: > 0 } columns
            ? [new(ColumnsFile, columns.Text())]
            : Array.Empty<StoredInput>(),
    ];
}
