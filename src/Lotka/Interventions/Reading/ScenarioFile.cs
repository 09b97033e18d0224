using Lotka.Planning;

namespace Lotka.Interventions;

/// <summary>A file of scenarios, read for one fit or model.</summary>
internal sealed class ScenarioFile
{
    private const int MostInterventions = 40, MostOptions = 8;
    private static readonly string[] InterventionKeys = ["intervention", "interventions"],
        OptionKeys = ["option", "options"];

    private readonly BaseCase baseCase;
    private readonly List<Intervention> interventions = [];

    public ScenarioFile(string path, BaseCase baseCase)
    {
        this.baseCase = baseCase;
        var top = new Section(new TomlSettings(path), "");
        _ = top.Key("format");
        var own = new Timing(top);
        var drafts = Array.ConvertAll(top.Tables("scenario", "scenarios"), entry => Draft(entry.Table, entry.Name));
        var loose = Readers(top, InterventionKeys);
        if (drafts.Length > 0 && loose.Length > 0)
            throw top.Error("this is in no scenario. To put it in the one above, write [[scenario.intervention]].",
                InterventionKeys);
        var money = top.Toml.Has("budget") ? top.Tables("budget")[0].Table : top;
        var options = Readers(money.Has(OptionKeys) ? money : top, OptionKeys);
        double? total = money == top ? top.Amount("budget") : money.Amount("total", "amount")
            ?? throw money.Error("give the money that there is, as in total = 2_000_000.");
        bool avertsInfections = Choice(money.Has("goal") ? money : top, "goal", "cases", "infections");
        RepeatsLastYear = Choice(top, "future", "typical", "last year");
        top.RefuseOthers();
        money.RefuseOthers();

        Calendar = Calendar.Of(top, own, [.. drafts.SelectMany(draft => draft.Readers).Concat(loose).Concat(options)
            .Select(reader => reader.Timing)], baseCase.Series);
        Scenarios = [.. drafts.Select(draft => Finished(draft.Name, Deployments(draft.Readers, isOption: false))),
            .. AloneAndTogether(loose)];
        if (Scenarios.GroupBy(scenario => scenario.Name).FirstOrDefault(group => group.Count() > 1) is { } twice)
            throw new InputException($"{path} has two scenarios named \"{twice.Key}\". "
                + "Give each a name of its own, as in name = \"Plan B\".");
        if (total is null && options.Length > 0)
            throw new InputException($"{path} has options but no budget. "
                + "Put one on its first line, as in budget = 2_000_000.");
        Budget = total is null ? null : new Budget(total.Value, Choices(options, path), avertsInfections);
        if (Scenarios.Count == 0 && Budget is null)
        {
            throw new InputException($"{path} has no [[scenario]]. Add one, such as:\n"
                + "  [[scenario]]\n  type = \"bed nets\"\n  coverage = 0.8");
        }
    }

    public Calendar Calendar { get; }

    public IReadOnlyList<Scenario> Scenarios { get; }

    public Budget? Budget { get; }

    /// <summary>Whether the years after a fit's data repeat its last one, and are not drawn afresh.</summary>
    public bool RepeatsLastYear { get; }

    /// <summary>Every distinct intervention of the scenarios and the budget.</summary>
    public IReadOnlyList<Intervention> Interventions => interventions;

    private static bool Choice(Section section, string key, string usual, string other) =>
        section.Text(key) is { } word && Section.Plain(word) != usual
        && (Section.Plain(word) == Section.Plain(other) ? true
            : throw section.Error($"choose \"{usual}\" or \"{other}\".", key));

    private static Scenario Finished(string? name, Deployment[] deployments)
    {
        // With nothing else to adjust, the question is what share of a parameter change would do.
        if (!Array.Exists(deployments, deployment => deployment.IsAdjustable))
            deployments = Array.ConvertAll(deployments, deployment =>
                deployment with { IsAdjustable = deployment.Intervention.Kind == InterventionKind.Change });
        return new(
            string.IsNullOrEmpty(name) ? deployments.Length == 0 ? "Nothing" : string.Join(" + ", deployments) : name,
            deployments);
    }

    private (string? Name, DeploymentReader[] Readers) Draft(Section table, string? heading)
    {
        string? name = table.Text("name") ?? heading;
        _ = table.Text("description");
        if (DeploymentReader.IsIn(table) && !table.Has(InterventionKeys))
            return (name, [new DeploymentReader(table, null, baseCase)]);
        var readers = Readers(table, InterventionKeys);
        table.RefuseOthers("Settings at the top of the file go above the first [[scenario]], "
            + "and an intervention's under [[scenario.intervention]].");
        return (name, readers);
    }

    private DeploymentReader[] Readers(Section table, string[] keys) =>
        [.. table.Tables(keys).Select(entry => new DeploymentReader(entry.Table, entry.Name, baseCase))];

    // Interventions that are in no scenario.
    private IEnumerable<Scenario> AloneAndTogether(DeploymentReader[] readers)
    {
        var deployments = Deployments(readers, isOption: false, mayRepeat: true);
        var alone = readers.Zip(deployments, (reader, deployment) => Finished(reader.Label, [deployment]));
        return deployments.Length > 1
            && deployments.DistinctBy(deployment => deployment.Intervention).Count() == deployments.Length
            ? alone.Append(Finished("All together", deployments))
            : alone;
    }

    private Deployment[] Deployments(DeploymentReader[] readers, bool isOption, bool mayRepeat = false)
    {
        List<Deployment> deployments = [];
        foreach (var deployment in readers.Select(reader => reader.Read(Calendar, isOption)))
        {
            var known = interventions.Find(deployment.Intervention.ActsAs);
            if (!mayRepeat && deployments.Exists(earlier => earlier.Intervention == known))
                throw deployment.Intervention.Error($"{known!.Name} is listed twice for the same days. Keep one.");
            if (known is null)
                interventions.Add(known = deployment.Intervention);
            if (interventions.Count > MostInterventions)
                throw known.Error($"a file takes {MostInterventions} interventions that differ in more than coverage. "
                    + "Split it in two.");
            deployments.Add(deployment with { Intervention = known });
        }
        return [.. deployments];
    }

    // With no options listed, they are the scenarios' interventions that have a cost.
    private Deployment[] Choices(DeploymentReader[] options, string path)
    {
        Deployment[] choices = options.Length > 0
            ? Deployments(options, isOption: true)
            : [.. Scenarios.SelectMany(scenario => scenario.Deployments)
                .Where(deployment => deployment.FullCost is not null)
                .DistinctBy(deployment => deployment.Intervention)];
        return choices.Length is > 0 and <= MostOptions
            ? choices
            : throw new InputException($"{path} has a budget and {Wording.Count(choices.Length, "intervention")} to "
                + $"spend it on. List 1 to {MostOptions}, each as an [[option]] with a type and a cost.");
    }
}
