using Uwlp.Model.Tables;

namespace Uwlp.Model.Tests;

public class TableOptionsTests
{
    /// <summary>A benchmark file refuses the options of tables. One that this overlooked would be ignored in silence.</summary>
    [Fact]
    public void Each_option_alone_makes_them_not_empty()
    {
        object[] values = ["x", true, 1m, MatrixLabels.None, new Dictionary<ColumnRole, string> { [ColumnRole.X] = "x" }];
        Assert.True(new TableOptions().IsEmpty);
        Assert.All(
            typeof(TableOptions).GetProperties(),
            property =>
            {
                var options = new TableOptions();
                property.SetValue(options, values.Single(property.PropertyType.IsInstanceOfType));
                Assert.False(options.IsEmpty);
            }
        );
    }
}
