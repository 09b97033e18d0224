using CsCheck;
using Lotka.Data.Cells;

namespace Lotka.Tests.Data;

public class SeparatorTests
{
    [Theory]
    [InlineData("date\tdata element\tvalue|2020-01-01\tCases, under 5 years\t7|2020-02-01\tCases, under 5 years\t9")]
    [InlineData("Malaria in 2020|date\thealth post\tcases|2020-01-01\tWard 12\t7|2020-02-01\tWard 12\t9")]
    [InlineData("Synthetic|date\tage\tcases\tremark|2020-01-01\t5 - 14\t7\t\"2 of 3 sent\"|2020-02-01\t5 - 14\t9\t")]
    [InlineData("Synthetic|date\t\tplace\t\t\tcases|2020-01-01\tWard 12 East\t7|2020-02-01\tWard 12 East\t9")]
    [InlineData("year;month;place;cases|2020;1;Post 1234567 A, east;7|2020;2;Post 1234567 A, east;9")]
    [InlineData("date\tcases|2020-01-01\t7|2020-02-01 9")]
    public void Spaces_within_cells_do_not_separate_them(string lines) =>
        Assert.Equal("Month 2020-01-01: 7 9", Reading.Brief(Reading.Read(lines.Replace('|', '\n') + "\n")));

    [Fact]
    public void A_square_table_of_tabs_is_split_at_its_tabs_whatever_its_labels_hold()
    {
        string[] words = ["under", "5", "2020", "-", "a,", "12;", " ", "Jan"];
        var label = Gen.Int[0, words.Length - 1].Array[1, 5]
            .Select(chosen => "x " + string.Join(' ', chosen.Select(word => words[word])));
        Gen.Select(label, label.Array[2, 6], Gen.Bool).Seeded().Sample((heading, labels, titled) =>
        {
            var rows = labels.Select((text, row) => $"2020-0{row + 1}-01\t{text}\t{row}");
            Assert.Equal('\t',
                Separator.Of([titled ? "Cases in 2020" : "Synthetic", $"date\t{heading}\tcases", .. rows]));
        }, iter: 500, threads: 1);
    }
}
