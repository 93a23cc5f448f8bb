using System.Reflection;
using System.Text.Json.Serialization;
using Slpg.Storage.Formats;
using Slpg.Storage.Schema;

namespace Slpg.Tests;

/// <summary>The rules by which stored formats grow, shown on a made-up format with two versions.</summary>
public partial class StoredSchemaTests
{
    private static readonly NoteJson Json = new(StoredJson.NewOptions());

    private static readonly JsonFormat<NoteV2> Notes = new("Note", Operation.ExportModel)
    {
        Versions =
        [
            FormatVersion.Of(1, Json.NoteV1, old => new NoteV2 { Lines = old.Text.Split('\n') }),
            FormatVersion.Of(2, Json.NoteV2, note => note, note => note),
        ],
    };

    [Theory]
    [InlineData(typeof(Model), typeof(ModelV1))]
    [InlineData(typeof(Component), typeof(ComponentV1))]
    [InlineData(typeof(ControlLimits), typeof(ControlLimitsV1))]
    [InlineData(typeof(LeftOutItem), typeof(LeftOutItemV1))]
    [InlineData(typeof(TraceRow), typeof(TraceRowV1))]
    [InlineData(typeof(WideCovariance), typeof(CovarianceV1))]
    [InlineData(typeof(DataSet), typeof(DataSetV1))]
    [InlineData(typeof(SparsityLevel), typeof(SparsityLevelV1))]
    [InlineData(typeof(SlpgResult), typeof(SlpgResultV1))]
    public void Every_public_property_that_holds_state_is_stored(Type live, Type stored)
    {
        IEnumerable<string> state = live.GetProperties().Where(each => each.CanWrite).Select(each => each.Name);
        Assert.Empty(state.Except(stored.GetProperties().Select(each => each.Name)));
    }

    [Fact]
    public void No_stored_property_is_init_only()
    {
        IEnumerable<PropertyInfo> properties = typeof(StoredFile)
            .Assembly.GetTypes()
            .Where(type => type.Namespace == typeof(StoredFile).Namespace && type.Name is [.., 'V', >= '1' and <= '9'])
            .SelectMany(type => type.GetProperties());

        Assert.NotEmpty(properties);
        Assert.All(properties, property =>
            Assert.Empty(property.SetMethod.ReturnParameter.GetRequiredCustomModifiers())
        );
    }

    [Fact]
    public void An_old_version_is_migrated_and_the_newest_is_written()
    {
        NoteV2 note = Notes.FromJson("""{"Format": "Note", "FormatVersion": 1, "Text": "a\nb"}""");
        Assert.Equal(["a", "b"], note.Lines);
        Assert.Contains("\"FormatVersion\": 2", Notes.ToJson(note));
    }

    [Fact]
    public void An_added_property_may_be_absent_from_json_and_a_required_one_may_not()
    {
        Assert.Equal("nobody", Notes.FromJson("""{"Format": "Note", "FormatVersion": 2, "Lines": []}""").Author);
        Refused("DamagedFile", () => Notes.FromJson("""{"Format": "Note", "FormatVersion": 2}"""), "Lines is missing");
    }

    [Fact]
    public void An_added_property_may_be_absent_from_a_bag_and_a_required_one_may_not()
    {
        NoteV2 note = new Bag(new() { ["Lines"] = new List<object> { "a" } }).Read<NoteV2>("Note");
        Assert.Equal(["a"], note.Lines);
        Assert.Equal("nobody", note.Author);

        Assert.Equal("Note.Lines is missing", Fault([]));
        Assert.Equal("Note.Lines has the wrong type", Fault(new() { ["Lines"] = "System.String[]" }));
        Assert.Equal("Note.Lines is empty", Fault(new() { ["Lines"] = new object[] { null } }));

        static string Fault(Dictionary<string, object> values) =>
            Assert.Throws<FormatException>(() => new Bag(values).Read<NoteV2>("Note")).Message;
    }

    internal sealed class NoteV1 : StoredFile
    {
        public required string Text { get; set; }
    }

    internal sealed class NoteV2 : StoredFile
    {
        public required string[] Lines { get; set; }

        public string Author { get; set; } = "nobody";
    }

    [JsonSerializable(typeof(NoteV1))]
    [JsonSerializable(typeof(NoteV2))]
    private sealed partial class NoteJson : JsonSerializerContext;

    private sealed class Bag(Dictionary<string, object> values) : PropertyBag
    {
        protected override bool TryGet(string name, out object value) => values.TryGetValue(name, out value);

        protected override object Open(object value) => value;
    }
}
