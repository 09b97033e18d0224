namespace Lotka.Studies;

/// <summary>Marks a public static method as a study, which the program then lists and runs by its name.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class StudyAttribute(string name, string question) : Attribute
{
    public string Name => name;

    public string Question => question;
}
