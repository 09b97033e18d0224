using Xunit.Abstractions;
using Xunit.Sdk;

namespace Lotka.Tests;

/// <summary>
/// A test of the slow tier, which <c>dotnet test</c> leaves out and <c>dotnet test -p:Slow=true</c> runs. It takes many
/// seconds, or needs more than the SDK.
/// </summary>
[TraitDiscoverer("Lotka.Tests.SlowTier", "Lotka.Tests")]
public class SlowFactAttribute : FactAttribute, ITraitAttribute;

/// <inheritdoc cref="SlowFactAttribute"/>
[TraitDiscoverer("Lotka.Tests.SlowTier", "Lotka.Tests")]
public class SlowTheoryAttribute : TheoryAttribute, ITraitAttribute;

public sealed class SlowTier : ITraitDiscoverer
{
    public IEnumerable<KeyValuePair<string, string>> GetTraits(IAttributeInfo traitAttribute) => [new("Tier", "Slow")];
}
