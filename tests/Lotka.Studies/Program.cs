using Lotka.Studies;

// Statistical studies too long for the test suite. Each prints the tables that docs/ quotes.
(string Name, string Question, Action Run)[] studies =
[
    ("growth", "bias and coverage of the growth rate, in given and automatic windows", GrowthStudy.Run),
    ("outbreak", "bias and coverage of the fit with constant transmission", OutbreakStudy.Run),
    ("convergence", "how often the default fit converges on series of many kinds", ConvergenceStudy.Run),
];

if (studies.FirstOrDefault(study => args is [var name] && name == study.Name).Run is { } run)
{
    run();
    return 0;
}
Console.Error.WriteLine("Usage: dotnet run --project tests/Lotka.Studies -- STUDY");
foreach (var (name, question, _) in studies)
    Console.Error.WriteLine($"  {name,-14}{question}");
return 2;
