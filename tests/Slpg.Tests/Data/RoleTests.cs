using Slpg.Data;
using Slpg.Data.Tables;

namespace Slpg.Tests;

/// <summary>Columns that come with the rows without being variables.</summary>
public class RoleTests
{
    private const string Text = """
        kind;id;a;dose;b
        x;r1;1;0,5;7
        y;r2;2;1,5;5
        ;r3;3;2,5;4
        x;r4;4;-9;9
        y;r5;5;3,5;
        x;r6;6;4,5;1
        """;

    // The reader knows a role only by the setting that names it, so any setting will do.
    private static readonly ReadOptions Roles = new()
    {
        Roles = [(Setting.ColorBy, ["kind"]), (Setting.Beta, ["dose"])],
        MissingValue = ["-9"],
        Wildcard = pattern => _ => pattern == "*",
    };

    [Fact]
    public void Numbers_and_words_stay_beside_their_rows_and_out_of_the_variables()
    {
        DataSet data = Read(Text, Roles);

        Assert.Equal(["a", "b"], data.Variables);
        Assert.Equal(["r1", "r2", "r6"], data.Labels);
        Assert.Equal(["x", "y", "x"], data.RoleColumns[0].Words);
        Assert.Equal([0.5, 1.5, 4.5], data.RoleColumns[1].Numbers);
        Assert.Equal(Setting.Beta, data.RoleColumns[1].Role);
    }

    [Theory]
    [InlineData(MissingPolicy.Mean)]
    [InlineData(MissingPolicy.Fit)]
    [InlineData(MissingPolicy.DropColumn)]
    public void No_policy_fills_a_gap_in_them(MissingPolicy policy)
    {
        DataSet data = Read(Text, Roles with { Missing = policy });

        string[] reasons = [.. data.LeftOut.Select(item => item.Reason)];
        Assert.Contains("no value for 'kind'", reasons);
        Assert.Contains("no value for 'dose'", reasons);
        Assert.Equal(
            data.Values.Select(row =>
                row[0] == 1 ? 0.5
                : row[0] == 2 ? 1.5
                : row[0] - 1.5
            ),
            data.RoleColumns[1].Numbers
        );
    }

    [Fact]
    public void Wildcards_and_the_choice_of_columns_pass_them_by()
    {
        ReadOptions options = Roles with
        {
            Property = ["a"],
            Category = ["*"],
            Changes = kind => kind == Setting.Log ? ["*"] : [],
        };

        DataSet data = Read(Text, options);

        Assert.Equal(["a"], data.Variables);
        Assert.Equal(Math.Log(2), data.Values[0][0], 12);
        Assert.Equal([0.5, 1.5, 3.5, 4.5], data.RoleColumns[1].Numbers);
    }

    [Fact]
    public void Numbers_that_are_named_as_categories_are_words()
    {
        DataSet data = Read(
            "code,a\n1,4\n2.0,5\n1,7",
            new() { Roles = [(Setting.Beta, ["code"])], Category = ["code"] }
        );

        Assert.Equal(["a"], data.Variables);
        Assert.Equal(["1", "2", "1"], data.RoleColumns[0].Words);
    }

    [Fact]
    public void The_labels_of_a_data_set_can_be_given_a_role()
    {
        ReadOptions options = new() { Roles = [(Setting.Beta, ["kind"])] };
        DataSet imported = Read("kind,a\nx,4\ny,5\nx,7");

        DataSet data = Collect(table => MemorySources.Read(imported, table), options).ToDataSet();

        Assert.Equal(["x", "y", "x"], data.RoleColumns[0].Words);
    }

    [Fact]
    public void A_column_that_is_not_there_is_named_with_its_setting()
    {
        Refused("ColumnNotFound", () => Read("a,b\n1,2\n3,4", Roles), "-ColorBy 'kind'", "'a', 'b'");
    }
}
