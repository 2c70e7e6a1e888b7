using Uwlp.Mip.Bounding;

namespace Uwlp.Mip.Tests;

public sealed class LaneSortTests
{
    [Fact]
    public void Lanes_come_out_as_from_a_stable_sort_whatever_the_spread_of_their_costs()
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var random = new SeededRandom(seed);
            var (bits, isSkewed) = (random.Between(1, 54), seed % 2 == 0);
            var lanes = new Lane[random.Below(400)];
            for (var k = 0; k < lanes.Length; k++)
            {
                lanes[k] = new((long)(random.NextBits() >> (64 - (isSkewed ? random.Between(1, bits) : bits))), k);
            }

            var expected = lanes.OrderBy(lane => lane.Cost).ToArray();
            LaneSort.Sort(lanes, new Lane[lanes.Length]);
            Assert.Equal(expected, lanes);
        }
    }
}
