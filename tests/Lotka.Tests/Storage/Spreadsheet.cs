using System.Globalization;
using System.Text;

namespace Lotka.Tests.Storage;

/// <summary>Saves a CSV file again as a spreadsheet program of some locale would.</summary>
internal sealed record Spreadsheet(char Separator, string Dates, int Digits, bool Quotes, bool Reverses)
{
    public void Save(string path)
    {
        string[][] rows = [.. File.ReadAllLines(path).Select(line => line.Split(','))];
        int width = rows.Max(row => row.Length);
        var lines = rows.Select(row => Reverses && row[0] is not ['#', ..] ? [.. Enumerable.Reverse(row)] : row)
            .Select(row => string.Join(Separator, row.Concat(Enumerable.Repeat("", width - row.Length)).Select(Cell)));
        var encoding = Separator == '\t' ? Encoding.Unicode : Encoding.UTF8;
        File.WriteAllText(path, string.Join("\r\n", lines) + "\r\n", encoding);
    }

    private string Cell(string text)
    {
        var plain = CultureInfo.InvariantCulture;
        if (DateOnly.TryParseExact(text, "O", plain, DateTimeStyles.None, out var day))
            text = day.ToDateTime(default).ToString(Dates, plain);
        else if (!long.TryParse(text, plain, out _) && double.TryParse(text, plain, out double number))
            text = number.ToString($"G{Digits}", plain).Replace('.', Separator == ';' ? ',' : '.');
        return Quotes ? $"\"{text}\"" : text;
    }
}
