#pragma once

#include <QApplication>
#include <QMessageBox>
#include <QTimer>
#include <QtTest/qtest.h>

namespace vt::test {

/// While it lives, presses a key in each message box that comes up, and notes what the box said.
class BoxAnswerer {
public:
    explicit BoxAnswerer(Qt::Key key) {
        QObject::connect(&poll_, &QTimer::timeout, &poll_, [this, key] {
            if (auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget())) {
                text = box->text();
                format = box->textFormat();
                QTest::keyClick(box, key);
            }
        });
        poll_.start(0);
    }

    QString text;
    Qt::TextFormat format = Qt::AutoText;

private:
    QTimer poll_;
};

} // namespace vt::test
