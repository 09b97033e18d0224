using System.CommandLine;
using CsCheck;
using Lotka.Cli;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Planning;

namespace Lotka.Tests.Planning;

public class SettingTests
{
    [Fact]
    public void One_declaration_gives_a_setting_its_key_flag_help_and_check()
    {
        var (flags, command) = (new SettingFlags<Sample>(), new RootCommand());
        flags.AddTo(command);
        Assert.Equal("How deep. Default: 3.", flags["tree_depth"].Description);
        Assert.Equal(7, flags.Read(command.Parse("--tree-depth 7")).TreeDepth);
        Assert.Equal(5, SettingsToml.Read<Sample>(new TomlSettings("a.toml", "tree_depth = 5")).TreeDepth);

        Assert.Equal("--tree-depth: 11 is impossible. Give 1 to 10.",
            Assert.Throws<InputException>(() => flags.Read(command.Parse("--tree-depth 11"))).Message);
        Assert.StartsWith("a.toml line 2: tree_depth = 0: ", Assert.Throws<InputException>(() =>
            SettingsToml.Read<Sample>(new TomlSettings("a.toml", "\ntree_depth = 0"))).Message);
        Assert.Throws<InputException>(() => SettingAttribute.Check(new Sample { TreeDepth = 0 }));
    }

    [Theory]
    [InlineData(typeof(FitSettings))]
    [InlineData(typeof(ReadOptions), "Cases", "MoreCases")]
    [InlineData(typeof(ObservationModel), "Fraction", "FractionRange", "ImportedPerDay", "ImportedColumn")]
    public void Every_public_property_is_declared(Type record, params string[] behindOne) =>
        Assert.Equal(behindOne, record.GetProperties().Except(SettingAttribute.In(record).Select(own => own.Property))
            .Select(property => property.Name));

    [Fact]
    public void Settings_read_back_as_they_were_written()
    {
        var name = Gen.String[Gen.Char["ab é\"\\#.=[],'"], 1, 6];
        var number = Gen.Double[1e-9, 1e12];
        var day = Gen.Int[700_000, 750_000].Select(DateOnly.FromDayNumber);
        Gen.Select(name, number, day, Gen.Enum<FitMethod>(), Gen.Long, Gen.Bool).Seeded()
            .Sample((text, x, date, method, seed, on) =>
            {
                var settings = new FitSettings
                {
                    Population = x,
                    PopulationByYear = new Dictionary<int, double> { [date.Year] = x },
                    Covariates = [text, "rain"],
                    Set = new Dictionary<string, double> { [text] = -x },
                    Priors = new Dictionary<string, Prior> { [text] = Prior.LogNormal(x, 1) },
                    Window = new Period(date, date.AddDays(9)),
                    Method = method,
                    Seed = seed,
                    DerivativeFree = on,
                    Observation = new()
                    {
                        ImportedPerDay = on ? x : 0,
                        ImportedColumn = on ? null : text,
                        AsOf = date,
                        LatestShares = [1 / (1 + x)],
                        Changes = new Dictionary<DateOnly, double?> { [date] = on ? null : x },
                    },
                };
                var read = SettingsToml.Read<FitSettings>(new TomlSettings("a.toml",
                    string.Join('\n', SettingsToml.Lines(settings))));
                Assert.Equivalent(settings, read, strict: true);
            }, iter: 60, threads: 1);
    }

    [Fact]
    public void A_setting_that_is_null_or_of_no_choice_is_refused_by_name()
    {
        (FitSettings Settings, string Name)[] cases =
        [
            (new() { Estimate = null }, "`Estimate`"),
            (new() { Observation = null }, "`Observation`"),
            (new() { Observation = new() { Changes = null } }, "`Changes`"),
            (new() { Transmission = (Transmission)9 }, "`Transmission`"),
        ];
        Assert.All(cases, one => Assert.StartsWith(one.Name,
            Assert.Throws<InputException>(() => Fit.Run(Examples.Recipe().Generate(), one.Settings)).Message));
    }

    [Fact]
    public void The_library_and_the_command_line_each_name_a_setting_in_their_own_words()
    {
        using var scratch = new Scratch();
        string file = scratch.WriteSeries();
        string message = Assert.Throws<InputException>(() =>
            Fit.Run(CaseSeries.Read(file), new() { Window = Window.Parse("2016-01..2016-12") })).Message;

        Assert.StartsWith("`Window` fits one outbreak, and needs `Transmission = Transmission.Constant`.", message);
        Run.Lotka("fit", file, "--window", "2016-01..2016-12")
            .IsRefusedWith("--window fits one outbreak, and needs --transmission constant.");
        Assert.Equal("`MissingIsZero = true`", Advice.Setting("missing", "zero"));
    }

    private sealed record Sample
    {
        [Setting("tree_depth", "N", "How deep.", Least = 1, Most = 10)]
        public int TreeDepth { get; init; } = 3;
    }
}
