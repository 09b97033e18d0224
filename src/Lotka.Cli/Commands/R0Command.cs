using System.CommandLine;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Planning;
using Lotka.Reports;

namespace Lotka.Cli;

internal static class R0Command
{
    public static Verb Create(Terminal terminal)
    {
        var file = Flags.Optional("FILE", "A file of case counts.");
        var lambda = new Option<string>("--lambda")
        {
            HelpName = "X",
            Description = "In place of a file: a growth rate per day, to turn into R0.",
        };
        var output = Flags.Page("Also draw each season's rise, and the relation.");
        var (json, growth, reading) =
            (Flags.Json(), new SettingFlags<GrowthSettings>(), new SettingFlags<ReadOptions>());
        var command =
            new Verb("r0", "Give the growth rate of each season's rise, and R0 from it by the Euler-Lotka relation.",
                "lotka r0 cases.csv --season-start July --out growth.html", "lotka r0 --lambda 0.02")
            {
                file, lambda, growth, output, json, reading,
            };
        command.SetAction(parsed =>
        {
            double? given = parsed.GetValue(lambda) is { } text
                ? Flags.Named(lambda.Name, () => Setting.Parse<double>(text))
                : null;
            string? path = parsed.GetValue(file);
            if (path is not null && given is null)
                OfFile(parsed, path);
            else if (path is null && given is { } rate)
                AtRate(parsed, rate);
            else
                throw new InputException(
                    "Give a case file or --lambda, one of the two. For example: lotka r0 cases.csv");
        });
        return command;

        void OfFile(ParseResult parsed, string path)
        {
            var page = Flags.PageFile(parsed.GetValue(output), path);
            var result = Growth.RunFile(path, reading.Read(parsed), growth.Read(parsed));
            page?.Write(result.ToHtml(Flags.CommandLine(parsed)));
            terminal.Print(result, parsed.GetValue(json));
            if (page is not null)
                terminal.Note($"Wrote {parsed.GetValue(output)}");
        }

        void AtRate(ParseResult parsed, double rate)
        {
            if (parsed.GetValue(output) is not null)
                throw new InputException("--out draws the rises of a case file. Give a file, or leave out --out.");
            terminal.Print(Growth.AtRate(rate, growth.Read(parsed)), parsed.GetValue(json));
            new IdleFlags(terminal, parsed)
                .NoteAllBut("--lambda takes the place of a case file", "--lambda", "--model", "--set", "--json");
        }
    }
}
