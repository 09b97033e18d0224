namespace Lotka.Data.Words;

/// <summary>Tells equal names apart: the second "Central" becomes "Central (2)".</summary>
internal sealed class Numbering
{
    private readonly Dictionary<string, int> uses = [];

    public string Unique(string name)
    {
        int use = uses[name] = uses.GetValueOrDefault(name) + 1;
        return use == 1 ? name : $"{name} ({use})";
    }
}
