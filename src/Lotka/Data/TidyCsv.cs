using System.Globalization;
using System.Text;

namespace Lotka.Data;

/// <summary>A series as tidy CSV text.</summary>
internal static class TidyCsv
{
    public static string Of(CaseSeries series)
    {
        var text = new StringBuilder($"date,cases{(series.Region is null ? "" : ",region")}{(series.Population is null ? "" : ",population")}\n");
        string rest = (series.Region is null ? "" : "," + CsvText.Cell(series.Region)) + (series.Population is { } people ? "," + Wording.Exact(people) : "");
        foreach (var (period, cases) in series.Observations)
            text.Append(CultureInfo.InvariantCulture, $"{Wording.Date(period.Start)},{cases}{rest}\n");
        return text.ToString();
    }
}
