// Prints ns-3's own channel list, and the rate and frame length it gives each scheme read from
// standard input (one a line: mode streams widthMhz guardIntervalNs bytes), as one JSON object.

#include "ns3/core-module.h"
#include "ns3/wifi-module.h"

#include <iostream>

using namespace ns3;

int
main()
{
    std::cout.precision(10);
    const char* separator = "";
    std::cout << "{\"channels\":[";
    for (const auto& [number, centreMhz, widthMhz, type, band] : WifiPhyOperatingChannel::m_frequencyChannels)
    {
        if (type == WIFI_PHY_OFDM_CHANNEL)
        {
            const char* name = band == WIFI_PHY_BAND_2_4GHZ ? "2.4" : band == WIFI_PHY_BAND_5GHZ ? "5" : "6";
            std::cout << separator << "[\"" << name << "\"," << +number << ',' << centreMhz << ',' << widthMhz << ']';
            separator = ",";
        }
    }
    std::cout << "],\"schemes\":[";
    std::string name;
    int streams, widthMhz, guardIntervalNs, bytes;
    for (separator = ""; std::cin >> name >> streams >> widthMhz >> guardIntervalNs >> bytes; separator = ",")
    {
        const WifiMode mode(name);
        const auto preamble = GetPreambleForTransmission(mode.GetModulationClass(), false);
        const WifiTxVector vector(mode, 0, preamble, guardIntervalNs, streams, streams, 0, widthMhz, false);
        std::cout << separator;
        if (!vector.IsValid())
        {
            std::cout << "null";
            continue;
        }
        const Time length = WifiPhy::CalculateTxDuration(bytes, vector, WIFI_PHY_BAND_5GHZ);
        std::cout << '[' << mode.GetDataRate(vector) / 1e6 << ',' << length.GetNanoSeconds() / 1e3 << ']';
    }
    std::cout << "]}\n";
}
