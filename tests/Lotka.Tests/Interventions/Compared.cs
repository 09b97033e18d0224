using Lotka.Fitting;
using Lotka.Models;
using Lotka.Storage;

namespace Lotka.Tests.Interventions;

/// <summary>Runs scenarios that are given as text.</summary>
internal static class Compared
{
    /// <summary>
    /// A fit saved by the first release, whose model has no intervention lines. Its data end on 2015-06-30.
    /// </summary>
    public static string OldFolder =>
        Path.Combine(Folders.Repository, "tests", "Lotka.Tests", "Storage", "Samples", "format-1");

    public static FitResult OldFit { get; } = FitFolder.Open(OldFolder);

    /// <summary>A scenario with these interventions, each the inside of an inline table.</summary>
    public static string Scenario(string name, params string[] interventions) =>
        $"[[scenario]]\nname = \"{name}\"\n"
        + $"interventions = [{string.Join(", ", interventions.Select(keys => $"{{ {keys} }}"))}]\n";

    public static ScenarioComparison On(string model, params string[] lines) => On(Model.Load(model), lines);

    public static ScenarioComparison On(Model model, params string[] lines) =>
        With(lines, path => Scenarios.Compare(model, path));

    public static ScenarioComparison On(FitResult fit, params string[] lines) =>
        With(lines, path => Scenarios.Compare(fit, path));

    public static Run By(string source, string text, params string[] flags) =>
        With([text], path => Run.Lotka(["scenario", source, path, .. flags]));

    private static T With<T>(string[] lines, Func<string, T> use)
    {
        using var scratch = new Scratch();
        return use(scratch.Write("plans.toml", string.Join('\n', lines)));
    }
}
