namespace Lotka.Data.Summaries;

/// <summary>What a <see cref="DataFile"/> gives of one kind of file.</summary>
internal interface IFileSummary
{
    IEnumerable<CaseSeries> Series { get; }

    IReadOnlyList<string> Notes { get; }

    View View { get; }

    string Json();

    string Csv();
}
