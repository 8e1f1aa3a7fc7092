import type { ReportFormat } from '../report/options';
import { writeReport, type ReportRequest } from '../report/report';
import { answerParent } from './thread';

answerParent(({ request, format }: { request: ReportRequest; format: ReportFormat }) => writeReport(request, format));
