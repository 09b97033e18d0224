using Lotka.Data;

namespace Lotka.Fitting;

/// <summary>A file of a fit's folder that the fit is made from.</summary>
internal sealed record FitInput(string Name, string Text);

/// <summary>The files from which a fit can be repeated or resumed.</summary>
internal static class FitInputs
{
    /// <summary>The weather and other columns, if the fit uses any.</summary>
    public const string ColumnsFile = "columns.csv";

    /// <summary>Every name that <see cref="Of"/> can give.</summary>
    public static IReadOnlyList<string> Names => [FitFolder.Settings, FitFolder.ModelFile, FitFolder.DataFile, ColumnsFile];

    /// <summary>The inputs of a fit that is saved in <paramref name="folder"/>.</summary>
    public static IReadOnlyList<FitInput> Of(CaseSeries series, FitSettings settings, string folder) =>
    [
        new(FitFolder.Settings, SettingsFile.Text(series, settings, folder)),
        new(FitFolder.ModelFile, settings.Model!.Text),
        new(FitFolder.DataFile, TidyCsv.Of(series)),
        .. series.Columns is StoredColumns { Names.Count: > 0 } columns ? [new(ColumnsFile, columns.Text())] : Array.Empty<FitInput>(),
    ];
}
