using System.Text.Encodings.Web;
using System.Text.Json;

namespace RobustRegression.Workbench;

/// <summary>Writes the fields of a JSON object. NaN and infinity become null.</summary>
internal sealed class JsonFields
{
    private const int FlushBytes = 1 << 16;

    private readonly Utf8JsonWriter writer;

    private JsonFields(Utf8JsonWriter writer) => this.writer = writer;

    public static void Write(Stream stream, Action<JsonFields> writeFields)
    {
        // This JSON is never put into a page, so names and messages can stay readable.
        using var writer = new Utf8JsonWriter(
            stream,
            new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
        );
        new JsonFields(writer).WriteObject(writeFields);
    }

    public void Text(string name, string? value) => writer.WriteString(name, value);

    public void Truth(string name, bool value) => writer.WriteBoolean(name, value);

    public void Number(string name, double? value)
    {
        writer.WritePropertyName(name);
        WriteNumber(value);
    }

    public void Texts(string name, IEnumerable<string?>? values) => Array(name, values, writer.WriteStringValue);

    public void Numbers(string name, IEnumerable<double?>? values) => Array(name, values, WriteNumber);

    public void Numbers(string name, IEnumerable<double> values) => Array(name, values, value => WriteNumber(value));

    public void Numbers(string name, IEnumerable<int> values) => Array(name, values, writer.WriteNumberValue);

    public void NumberLists(string name, IEnumerable<IEnumerable<double?>> lists) =>
        Array(name, lists, list => WriteArray(list, WriteNumber));

    public void Object(string name, Action<JsonFields>? writeFields)
    {
        writer.WritePropertyName(name);
        if (writeFields is null)
        {
            writer.WriteNullValue();
        }
        else
        {
            WriteObject(writeFields);
        }
    }

    public void Objects<T>(string name, IEnumerable<T> items, Action<T> writeFields) =>
        Array(name, items, item => WriteObject(_ => writeFields(item)));

    private void Array<T>(string name, IEnumerable<T>? items, Action<T> writeItem)
    {
        writer.WritePropertyName(name);
        if (items is null)
        {
            writer.WriteNullValue();
        }
        else
        {
            WriteArray(items, writeItem);
        }
    }

    private void WriteArray<T>(IEnumerable<T> items, Action<T> writeItem)
    {
        writer.WriteStartArray();
        foreach (T item in items)
        {
            writeItem(item);
            if (writer.BytesPending > FlushBytes)
            {
                writer.Flush();
            }
        }

        writer.WriteEndArray();
    }

    private void WriteObject(Action<JsonFields> writeFields)
    {
        writer.WriteStartObject();
        writeFields(this);
        writer.WriteEndObject();
    }

    private void WriteNumber(double? number)
    {
        if (number is { } value && double.IsFinite(value))
        {
            writer.WriteNumberValue(value);
        }
        else
        {
            writer.WriteNullValue();
        }
    }
}
