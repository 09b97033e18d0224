using Lotka.Data;
using Lotka.Models;
using Lotka.Planning;
using Lotka.Results;

namespace Lotka.Fitting;

/// <summary>Growth rates of a case series, and R0 from them by the Euler–Lotka relation. No model is fitted.</summary>
public static class Growth
{
    /// <summary>Finds each season's rise and its R0, with any reason for caution.</summary>
    /// <param name="cases">Daily, weekly or monthly counts.</param>
    /// <param name="settings">The seasons or the window, and the model.</param>
    /// <param name="context">How the work is run and stopped.</param>
    /// <exception cref="InputException">
    /// The series is too coarse or too short, or the model has no relation.
    /// </exception>
    public static GrowthResult Run(CaseSeries cases, GrowthSettings? settings = null, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(cases);
        return Of(() => cases, settings ?? new(), context ?? new());
    }

    /// <summary><see cref="CaseSeries.Read"/> and <see cref="Run"/> in one, which is quicker.</summary>
    /// <exception cref="InputException">As for either.</exception>
    public static GrowthResult RunFile(
        string path, ReadOptions? options = null, GrowthSettings? settings = null, RunContext? context = null) =>
        Of(() => CaseSeries.Read(path, options), settings ?? new(), context ?? new());

    /// <summary>Turns a growth rate per day into R0. Of the settings, only the model and its values count.</summary>
    /// <exception cref="InputException">The model has no relation, or no R0 gives this rate.</exception>
    public static EulerLotkaResult AtRate(double lambda, GrowthSettings? settings = null) =>
        new((settings ?? new()).ChosenModel(), lambda);

    /// <summary>Finds each season's rise. The figures that need a fit are null.</summary>
    /// <param name="cases">Daily, weekly or monthly counts.</param>
    /// <param name="seasonStart">
    /// The month in which seasons start, 1 to 12. By default the month with the fewest cases a day.
    /// </param>
    /// <param name="model">Its rates turn λ into R0. By default <c>seiars-sei</c>.</param>
    /// <param name="seed">Fixes the draws behind <see cref="SeasonResult.R0GrowthWithAssumptions"/>.</param>
    /// <exception cref="InputException">
    /// The series is too coarse or too short, or the model has no such relation.
    /// </exception>
    public static IReadOnlyList<SeasonResult> BySeason(CaseSeries cases, int? seasonStart = null,
        Model? model = null, long seed = 1)
    {
        int? month = seasonStart is { } given ? Seasons.ParseMonth(Wording.Exact(given)) : null;
        return Run(cases, new() { SeasonStart = month, Model = model, Seed = seed }).Seasons;
    }

    /// <summary>
    /// Takes the periods that start within a window as the one rise. The rest is as in <see cref="BySeason"/>.
    /// </summary>
    /// <exception cref="InputException">
    /// The window holds too few periods, or the model has no such relation.
    /// </exception>
    public static SeasonResult InWindow(CaseSeries cases, Period window, Model? model = null, long seed = 1)
    {
        ArgumentNullException.ThrowIfNull(window);
        return Run(cases, new() { Window = window, Model = model, Seed = seed }).Seasons[0];
    }

    private static GrowthResult Of(Func<CaseSeries> read, GrowthSettings settings, RunContext context)
    {
        SettingAttribute.Check(settings);
        context.Cancellation.ThrowIfCancellationRequested();
        Task<T> Beside<T>(Func<T> work) => context.Threads == 1 ? Task.FromResult(work()) : Task.Run(work);

        // The model takes about as long as the file and its rises, so they are prepared side by side.
        var drawing = Beside(() => new GrowthRelation(settings.ChosenModel(), settings.Seed));
        var cases = read();
        var screening = Beside(() => SuspectPeriods.Of(cases, new FitSettings { Window = settings.Window }));
        context.Report("Finding each rise");
        var rises = SeasonGrowth.Rises(cases, settings.SeasonStart, settings.Window);
        var (suspects, relation) = (screening.GetAwaiter().GetResult(), drawing.GetAwaiter().GetResult());
        context.Cancellation.ThrowIfCancellationRequested();
        var doubts = SuspectPeriods.Warnings(suspects, "A rise that includes such counts gives a wrong growth rate.");
        return new(cases, relation, rises)
        {
            Warnings = [.. GrowthRelation.Warnings(relation.Model), .. doubts],
            Notes = [.. cases.Notes, .. GrowthRelation.IdleValues(relation.Model), .. settings.IdleSettings()],
        };
    }
}
