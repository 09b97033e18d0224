using System.CommandLine;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Lotka.Cli;
using Lotka.Fitting;
using Lotka.Planning;
using Lotka.Reports;

namespace Lotka.Tests.Architecture;

public class ConventionTests
{
    private static readonly SourceFile[] Libraries =
        [.. SourceFile.Under(SourceFile.Core, "src/Lotka.Reports", "src/Lotka.Learning")];

    private static readonly Command[] Commands =
        [.. Program.Commands(new(TextWriter.Null, TextWriter.Null)).Subcommands];

    private static readonly string[] Flags = [.. Commands.SelectMany(command => command.Options)
        .Select(option => option.Name).Distinct()];

    [Fact]
    public void Lines_fit_in_120_columns() =>
        Assert.Equal("", string.Join('\n',
            SourceFile.All.SelectMany(file => file.Matching(line => line.TrimEnd('\r').Length > 120))));

    [Fact]
    public void No_folder_has_over_25_files_or_15_per_cent_of_the_source()
    {
        var source = SourceFile.Under("src/")
            .ToLookup(file => Path.GetDirectoryName(file.Path), file => file.Lines.Length);
        Assert.Empty(source.Where(folder => folder.Count() > 25 || folder.Sum() > 0.15 * source.Sum(Enumerable.Sum))
            .Select(folder => folder.Key));
    }

    [Fact]
    public void The_libraries_name_no_flag_and_no_command()
    {
        var named = new Regex(
            $@"({string.Join('|', Flags)})(?![\w-])|\blotka ({string.Join('|', Commands.Select(one => one.Name))})\b");

        // These are sbatch's own, which the flags for a cluster are named after.
        static bool IsSlurms(string line) => line.Contains("#SBATCH");
        Assert.Equal("", string.Join('\n',
            Libraries.SelectMany(file => file.Matching(line => named.IsMatch(line) && !IsSlurms(line)))));
    }

    [Fact]
    public void Every_setting_that_advice_names_is_a_flag_or_a_key_of_a_settings_file()
    {
        string[] keys = Advised("Setting");
        Assert.Contains("population", keys);
        Assert.DoesNotContain(keys.Except(Setting.Of<FitSettings>().Select(setting => setting.Key))
, key => !Flags.Contains(FlagAdvice.Flag(key)));
    }

    [Fact]
    public void Every_operation_that_advice_names_is_a_command_and_a_public_method()
    {
        string[] names = Advised("Operation");
        Assert.Contains("fit", names);
        Advice.Current = new FlagAdvice();
        Assert.Empty(names.Select(name => Advice.Operation(name).Split(' ')[1])
            .Except(Commands.Select(command => command.Name)));

        Advice.Current = new Advice();
        string[] methods =
        [
            .. from door in new[] { typeof(Fit), typeof(FitJob), typeof(Lotka.Learning.Forecast) }
               from type in door.Assembly.GetExportedTypes()
               from method in type.GetMethods()
               let owner = method.IsDefined(typeof(ExtensionAttribute), false)
                   ? method.GetParameters()[0].ParameterType
                   : type
               select $"`{owner.Name}.{method.Name}`",
        ];
        Assert.Empty(names.Select(name => Advice.Operation(name)).Except(methods));
    }

    private static string[] Advised(string what) =>
        [.. Libraries.SelectMany(file => Regex.Matches(file.Text, $@"Advice\.{what}\(\s*""([^""]+)"""))
            .Select(match => match.Groups[1].Value).Distinct()];
}
