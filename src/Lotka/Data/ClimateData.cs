using Lotka.Data.Cells;
using Lotka.Data.Series;
using Lotka.Files;

namespace Lotka.Data;

/// <summary>A file of weather, by day, week or month, for one place or for each region.</summary>
public sealed class ClimateData
{
    private readonly ClimateFile file;
    private readonly string? region;
    private readonly Lock reading = new();

    private ClimateData(string path, ClimateFile file, string? region) =>
        (Source, this.file, this.region) = (path, file, region);

    /// <summary>The path that was read, as it was given.</summary>
    public string Source { get; }

    internal string Label => InputFile.NameOf(Source);

    /// <summary>
    /// Reads a table of dates with a column for each variable, laid out in any way that a case file may be.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read, or is ambiguous.</exception>
    public static ClimateData Read(string path, ReadOptions? options = null)
    {
        var notes = new Notes();
        options ??= new ReadOptions();
        return Explained(path, () => new ClimateData(path,
            new ClimateFile(GridFile.Read(path, options, notes), options, notes), options.Region));
    }

    /// <summary>The weather of a series' region. A file of one place serves every region.</summary>
    internal ClimateSeries For(CaseSeries series)
    {
        lock (reading)
            return Explained(Label, () => file.Of(region ?? (file.HasRegions ? series.Region : null)));
    }

    // In a fit's settings, the options that the reader's messages name would act on the case file.
    private static T Explained<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException bad) when (NamesAnOption(bad.Message))
        {
            throw new InputException($"{bad.Message} For a climate file, give such options to "
                + $"{Advice.Operation("climate", path, "tidy.csv")}, and use that file.", bad);
        }
    }

    private static bool NamesAnOption(string message) => SettingAttribute.In(typeof(ReadOptions))
        .Any(option => message.Contains(Advice.Setting(option.Declared.Key), StringComparison.Ordinal));
}
