using Lotka.Data.Cells;
using Lotka.Data.Series;

namespace Lotka.Data;

/// <summary>One weather variable.</summary>
/// <param name="Name">As the file spells it.</param>
/// <param name="Role">"rain", "temperature" or "humidity" when its name says so; otherwise null.</param>
/// <param name="Values">One for each period, null where it is missing.</param>
internal sealed record ClimateVariable(string Name, string? Role, IReadOnlyList<double?> Values);

/// <summary>Weather over consecutive periods, in the file's own units.</summary>
internal sealed record ClimateSeries(PeriodKind Kind, IReadOnlyList<Period> Periods, IReadOnlyList<ClimateVariable> Variables)
{
    public string? Region { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Reads every column of numbers, or the one that <see cref="ReadOptions.Cases"/> names.</summary>
    /// <exception cref="InputException">The file cannot be read, is ambiguous, or has several regions and none was chosen.</exception>
    public static ClimateSeries Read(string path, ReadOptions? options = null)
    {
        var notes = new Notes();
        options ??= new ReadOptions();
        return ClimateFile.Read(GridFile.Read(path, options, notes), options, notes);
    }
}
