using System.Text.RegularExpressions;

namespace Lotka.Tests.Notebooks;

/// <summary>Makes a notebook into a script for <c>dotnet run</c>, which needs no kernel.</summary>
internal static partial class TwinScript
{
    public static string Of(Notebook notebook)
    {
        string[] setup = notebook.Cells.First(cell => cell.IsCode).Source.Split('\n');
        var projects = setup.Select(line => Reference().Match(line)).Where(match => match.Success)
            .Select(match => match.Groups[1].Value.Replace(".Core", ""))
            .Select(name => $"#:project ../src/{name}/{name}.csproj");
        var body = notebook.Cells.Select(cell => cell.IsCode ? Statements(cell.Source) : Comment(cell.Source))
            .Where(text => text.Length > 0);
        return $$"""
            // Generated from {{notebook.Name}}.ipynb. Run it with: dotnet run notebooks/{{notebook.Name}}.cs
            {{string.Join('\n', projects)}}
            #:property PublishAot=false
            {{string.Join('\n', setup.Where(IsUsing))}}

            Directory.SetCurrentDirectory((string)AppContext.GetData("EntryPointFileDirectoryPath")!);
            int charts = 0;

            {{string.Join("\n\n", body)}}

            void Show(object? result)
            {
                if (result is Chart chart)
                {
                    string file = Path.GetFullPath($"../artifacts/charts/{{notebook.Name}}-{++charts}.svg");
                    chart.Save(file);
                    result = $"{chart}: {file}";
                }
                Console.WriteLine($"{result}\n");
            }

            """;
    }

    [GeneratedRegex(@"^#r "".*/(Lotka\.\w+)\.dll""")]
    private static partial Regex Reference();

    private static bool IsUsing(string line) =>
        line.StartsWith("using ", StringComparison.Ordinal) && !line.Contains('=');

    private static string Comment(string markdown) =>
        string.Join('\n', markdown.Split('\n').Select(line => $"// {line}".TrimEnd()));

    // A notebook shows a last expression that has no semicolon. It starts at the last line that starts with a
    // word or a string.
    private static string Statements(string code)
    {
        string[] lines =
            [.. code.Split('\n').Where(line => !IsUsing(line) && !line.StartsWith("#r ", StringComparison.Ordinal))];
        if (lines.Length > 0 && !lines[^1].TrimEnd(' ', '}').EndsWith(';') && lines[^1] != "}")
        {
            int first =
                Array.FindLastIndex(lines, line => line is [>= 'A' and <= 'Z' or >= 'a' and <= 'z' or '$' or '(', ..]);
            lines[first] = $"Show({lines[first]}";
            lines[^1] += ");";
        }
        return string.Join('\n', lines).Trim('\n');
    }
}
