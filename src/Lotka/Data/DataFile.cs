using Lotka.Data.Cells;
using Lotka.Data.Series;
using Lotka.Data.Summaries;
using Lotka.Views;

namespace Lotka.Data;

/// <summary>A file as it was read: the cases of each region, or the weather, with every guess that was made.</summary>
[TypeFormatterSource]
public sealed class DataFile : IResult, IViewable
{
    private readonly IFileSummary summary;
    private IReadOnlyList<CaseSeries>? series;

    private DataFile(IFileSummary summary) => this.summary = summary;

    /// <summary>
    /// A series for each region that has counts, in the file's order, without regions that are sums of others.
    /// With <see cref="ReadOptions.Region"/> there is one, and in a file of weather none.
    /// </summary>
    public IReadOnlyList<CaseSeries> Series => series ??= [.. summary.Series];

    /// <inheritdoc/>
    public IReadOnlyList<string> Notes => summary.Notes;

    /// <inheritdoc/>
    public View View => summary.View;

    IReadOnlyList<string> IResult.Warnings => [];

    View IViewable.View => View.Join(View.Sentences(Notes), View);

    /// <summary>Reads cases, or weather if the file says that it is a download of weather.</summary>
    /// <param name="path">A CSV, text, Excel or .ods file; <c>-</c> is standard input.</param>
    /// <param name="options">Needed only where the file is ambiguous.</param>
    /// <exception cref="InputException">The file cannot be read, or is ambiguous.</exception>
    public static DataFile Read(string path, ReadOptions? options = null) =>
        Read(path, options ?? new(), isClimate: false);

    /// <summary>Reads every column of numbers as weather, to check it or to tidy it.</summary>
    /// <inheritdoc cref="Read(string, ReadOptions?)"/>
    public static DataFile ReadClimate(string path, ReadOptions? options = null) =>
        Read(path, options ?? new(), isClimate: true);

    /// <summary>Tidy CSV: a row for each period and region, with an empty cell for what is missing.</summary>
    public string ToCsv() => summary.Csv();

    /// <inheritdoc/>
    public string ToJson() => summary.Json();

    /// <summary>The notes, the periods that the file covers, and its regions or variables.</summary>
    public override string ToString() => ((IViewable)this).View.ToString();

    private static DataFile Read(string path, ReadOptions options, bool isClimate)
    {
        var notes = new Notes();
        var grids = GridFile.Read(path, options, notes);
        return new(isClimate || ClimateFile.DeclaresItself(grids[0])
            ? new ClimateSummary(new ClimateFile(grids, options, notes).Of(options.Region))
            : new CasesSummary(CaseFile.Read(grids, path, options, notes)));
    }
}
