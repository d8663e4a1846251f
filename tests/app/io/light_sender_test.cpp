#include "app/io/light_sender.h"
#include "core/source/error.h"
#include "tests/support/peers.h"
#include "tests/support/test.h"

#include <QHostInfo>
#include <QNetworkDatagram>
#include <QUdpSocket>

class LightSenderTest : public QObject {
    Q_OBJECT

private slots:
    void readsDestinations() {
        const auto described = [](const vt::LightProtocol& protocol, const char* text) {
            return QString::fromStdString(vt::parseLightDestination(protocol, text, {3, 17}).describe());
        };
        QCOMPARE(described(vt::artNet, "127.0.0.1"), "Art-Net to 127.0.0.1:6454, universe 3, channels 17-24");
        QVERIFY(described(vt::sacn, "localhost").startsWith("sACN to localhost:5568,"));
        QVERIFY(described(vt::sacn, "localhost:9").startsWith("sACN to localhost:9,"));
        QVERIFY(described(vt::sacn, "::1").startsWith("sACN to [::1]:5568,"));
        QVERIFY(described(vt::sacn, "[::1]:9").startsWith("sACN to [::1]:9,"));
        for (const char* text :
             {"", ":9", "a:", "a:0", "a:65536", "a:9x", "a b", "127.1", "127.0.0.256", "a:b:c", "[]"})
            QVERIFY_THROWS_EXCEPTION(vt::Error, described(vt::sacn, text));
    }

    void prefersIpv4() {
        QHostInfo answer;
        QVERIFY_THROWS_EXCEPTION(vt::Error, vt::chooseHostAddress(answer));
        answer.setAddresses({QHostAddress::LocalHostIPv6, QHostAddress::LocalHost});
        QCOMPARE(vt::chooseHostAddress(answer), QHostAddress(QHostAddress::LocalHost));
    }

    void keepsSendingUnaskedAndEndsTheStream() {
        vt::test::UdpListener listener;
        {
            vt::LightSender sender(vt::parseLightDestination(vt::sacn, listener.address().toStdString(), {1, 1}),
                                   QHostAddress::LocalHost, {7}, [](const std::string&) {});
            QTRY_VERIFY(listener.packets().size() >= 5);
            sender.setLevels({9});
        }
        const QByteArrayList packets = listener.packets();
        for (qsizetype index = 0; index < packets.size(); ++index) {
            QCOMPARE(quint8(packets[index][111]), quint8(index));
            QCOMPARE(int(packets[index][112]), index < packets.size() - 3 ? 0 : 0x40);
            QCOMPARE(packets[index].mid(22, 16), packets[0].mid(22, 16));
        }
        QCOMPARE(int(packets[0][126]), 7);
        QCOMPARE(int(packets[packets.size() - 4][126]), 9);
    }

    void artNetLeavesFromItsPortUnlessAReceiverHasIt() {
        QCOMPARE(vt::artNet.sourcePort, 6454);
        QUdpSocket node;
        QUdpSocket localReceiver;
        QVERIFY(node.bind(QHostAddress::LocalHost) && localReceiver.bind(QHostAddress::LocalHost));
        // A port of this test's own stands in for 6454, which may be taken.
        vt::LightProtocol protocol = vt::artNet;
        protocol.sourcePort = localReceiver.localPort();
        localReceiver.close();
        int source = 0;
        const auto latestSource = [&] {
            while (node.hasPendingDatagrams())
                source = node.receiveDatagram().senderPort();
            return source;
        };
        const auto sendTo = [&](quint16 port) {
            return vt::LightSender({&protocol, "127.0.0.1", port, {}}, QHostAddress::LocalHost, vt::Levels{},
                                   [](const std::string&) {});
        };
        const vt::LightSender sender = sendTo(node.localPort());
        QTRY_COMPARE(latestSource(), protocol.sourcePort);

        QTRY_VERIFY(localReceiver.localPort() != 0 ||
                    localReceiver.bind(QHostAddress::LocalHost, protocol.sourcePort, QUdpSocket::ShareAddress));
        QTRY_VERIFY(latestSource() != protocol.sourcePort);
        const vt::LightSender second = sendTo(protocol.sourcePort);
        QTRY_VERIFY(localReceiver.hasPendingDatagrams());
        QCOMPARE(int(localReceiver.receiveDatagram().data()[12]), 1);

        localReceiver.close();
        QTRY_COMPARE(latestSource(), protocol.sourcePort);
    }

    void reportsAFailureOnce() {
        std::atomic<int> reports = 0;
        {
            // Nothing can be sent to port 0.
            const vt::LightSender sender({&vt::sacn, "127.0.0.1", 0, {1, 1}}, QHostAddress::LocalHost, vt::Levels{},
                                         [&](const std::string& problem) { reports += problem.empty() ? 100 : 1; });
            QTRY_VERIFY(reports > 0);
        }
        QCOMPARE(reports.load(), 1);
    }
};

VT_TEST(LightSenderTest)
#include "light_sender_test.moc"
