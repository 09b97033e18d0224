using System.Reflection;
using Lotka.Studies;

// Statistical studies too long for the test suite. Each prints the tables that docs/ quotes.
var studies = typeof(StudyAttribute).Assembly.GetTypes()
    .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static)).SelectMany(method =>
        method.GetCustomAttributes<StudyAttribute>().Select(study => (study.Name, study.Question, Method: method)))
    .OrderBy(study => study.Name, StringComparer.Ordinal).ToArray();

if (studies.FirstOrDefault(study => args is [var name] && name == study.Name).Method is { } chosen)
{
    chosen.CreateDelegate<Action>()();
    return 0;
}
Console.Error.WriteLine("Usage: dotnet run --project tests/Lotka.Studies -- STUDY");
foreach (var (name, question, _) in studies)
    Console.Error.WriteLine($"  {name,-18}{question}");
return 2;
